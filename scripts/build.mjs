import { execSync } from "node:child_process";
import { rmSync } from "node:fs";

await import("./build-simd.mjs");
rmSync("dist", { recursive: true, force: true });
execSync("tsc --emitDeclarationOnly", { stdio: "inherit" });
await import("./build-programs.mjs");
await import("./build-pages.mjs");
