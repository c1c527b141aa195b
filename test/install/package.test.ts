import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { readRun } from "../support/runs.js";
import { endWithTest, startServer } from "../support/services.js";
import { SMALL_CORRECTIONS, SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const INSTALL_MS = 600_000;

async function ok(cwd: string, command: string, ...args: string[]) {
  const { code, stdout, stderr } = await run(command, args, { cwd });
  expect(code, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** The working tree as a fresh clone would have it, so that packing does not rebuild under the other tests. */
async function copyOfSource(name: string) {
  const files = await ok(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, scratch.path(name, file));
  return scratch.path(name);
}

async function fromTarball() {
  const source = await copyOfSource("packed");
  await ok(source, "ln", "-s", join(process.cwd(), "node_modules"));
  return join(source, (await ok(source, "npm", "pack", "--silent")).trim());
}

async function fromGit() {
  const source = await copyOfSource("repository");
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "all"]]) await ok(source, "git", ...args);
  return `git+file://${source}`;
}

const PROGRAM = `
import { clean, type Manifest, openRun } from "ciccl";
const manifest: Manifest = await clean({ inputs: ["list.tsv"], out: "by-library", method: "paper" });
// @ts-expect-error
export const wrong = () => clean({ inputs: ["list.tsv"], out: "x", method: "guess" });
const run = await openRun("by-library");
console.log(manifest.counts.errors, (await run.apply("becuase")).text);
`;

test.each([
  ["a tarball", fromTarball],
  ["git", fromGit],
])(
  "installed from %s, the command, the server and the library work",
  async (name, specifier) => {
    endWithTest();
    const app = scratch.path(`from ${name}`);
    scratch.write(`from ${name}/package.json`, '{"type": "module"}');
    scratch.write(`from ${name}/list.tsv`, SMALL_LIST);
    scratch.write(`from ${name}/program.ts`, PROGRAM);
    await ok(app, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await specifier());
    const installed = join(app, "node_modules/ciccl");
    expect(
      readdirSync(installed)
        .filter((file) => file !== "node_modules")
        .sort(),
    ).toEqual(["LICENSE", "README.md", "dist", "package.json"]);

    const server = await startServer({ CICCL_STORE: join(app, "store") }, [], join(installed, "dist/cli/main.js"));
    for (const path of ["/", "/page/main.js", "/page/base.css"]) expect((await server.request(path)).status).toBe(200);
    await server.cicclOk(["submit", "list.tsv", "--wait"], { cwd: app });

    await ok(
      app,
      join(process.cwd(), "node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "program.ts",
    );
    // Local work must not load these, so it has to do without them.
    await ok(join(app, "node_modules"), "rm", "-r", "@aws-sdk", "bullmq", "ioredis", "fastify");
    expect(await ok(app, "node", "program.js")).toBe("3 because\n");
    await ok(app, "npx", "--no", "ciccl", "clean", "list.tsv", "--method", "paper", "--out", "run");
    expect(readRun(join(app, "run")).corrections).toEqual(SMALL_CORRECTIONS);
  },
  INSTALL_MS,
);
