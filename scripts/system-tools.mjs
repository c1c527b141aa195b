// The real programs that the tests run against. As a script, it installs those that are missing;
// with the argument "ceph", those of the tests on a real S3 server.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** Each tool's other names, and its package where that differs from its name. */
const TOOLS = {
  "redis-server": { packages: { brew: "redis", dnf: "redis", apk: "redis" } },
  chromium: {
    aliases: [process.env.CHROMIUM_PATH, "google-chrome", "chromium-browser", MAC_CHROME],
    packages: { brew: "google-chrome" },
  },
  hunspell: {},
  codespell: { packages: { apk: "py3-codespell" } },
  "docker-compose": {},
  zstd: {},
  bzip2: {},
  xz: { packages: { "apt-get": "xz-utils" } },
  zip: {},
  unzip: {},
};

const CEPH_TOOLS = {
  "redis-server": TOOLS["redis-server"],
  ceph: { packages: { "apt-get": "ceph-common", dnf: "ceph-common" } },
  "ceph-mon": {},
  "ceph-osd": {},
  radosgw: { packages: { dnf: "ceph-radosgw", apk: "ceph-radosgw" } },
};

const INSTALLERS = {
  "apt-get": (names) => [
    ["update", "-qq"],
    ["install", "-y", "-qq", "--no-install-recommends", ...names],
  ],
  dnf: (names) => [["install", "-y", ...names]],
  apk: (names) => [["add", ...names]],
  brew: (names) => [["install", ...names]],
};

export function findTool(tool) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return [tool, ...(TOOLS[tool]?.aliases ?? [])]
    .flatMap((name) => (name ? folders.map((folder) => resolve(folder, name)) : []))
    .find((path) => existsSync(path));
}

function install(missing, tools) {
  const installer = Object.keys(INSTALLERS).find(findTool);
  if (!installer) throw new Error("found no package manager");
  const names = missing.map((tool) => tools[tool].packages?.[installer] ?? tool);
  console.error(`The tests need ${missing.join(", ")}. Installing ${names.join(", ")} with ${installer}.`);
  const asRoot = installer === "brew" || process.getuid?.() === 0 ? [] : ["sudo"];
  for (const args of INSTALLERS[installer](names)) {
    const [command, ...rest] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", installer, ...args];
    execFileSync(command, rest, { stdio: ["inherit", "ignore", "inherit"] });
  }
}

if (join(process.argv[1] ?? "") === fileURLToPath(import.meta.url)) {
  const tools = process.argv[2] === "ceph" ? CEPH_TOOLS : TOOLS;
  const missing = Object.keys(tools).filter((tool) => !findTool(tool));
  try {
    if (missing.length > 0) install(missing, tools);
  } catch (error) {
    console.error(`Could not install ${missing.join(", ")} (${error.message}). Install them, and run the tests again.`);
    process.exit(1);
  }
}
