// Installs the dependencies if they are missing or stale, and builds unless told --no-build.
// It runs before any of them exist.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json");

const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

// `npm ci` builds too, through the prepare script.
if (!installed) run("npm ci --include=dev --no-audit --no-fund --loglevel=error");
else if (process.argv.includes("--no-build")) await import("./build-simd.mjs");
else run("npm run --silent build");
