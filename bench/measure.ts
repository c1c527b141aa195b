import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { table } from "../cli/terminal.js";

export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));

const root = mkdtempSync(join(tmpdir(), "ciccl-bench-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));
export const scratch = (...steps: string[]): string => join(root, ...steps);

export function data(name = ""): string {
  const path = resolve(process.env.BENCH_DATA ?? "../shared/data", name);
  if (existsSync(path)) return path;
  console.error(`${path} is missing. Set BENCH_DATA to a folder with the files that docs/figures.md lists.`);
  return process.exit(2);
}

export interface Cost {
  seconds: number;
  /** Peak resident memory, of Node programs only. */
  megabytes: number;
}

/** Runs a whole process, with its standard output to a file. */
export async function timed(command: string, args: string[], output = scratch("stdout")): Promise<Cost> {
  const file = openSync(output, "w");
  const started = performance.now();
  const child = spawn(command, args, { stdio: ["ignore", file, "pipe"] });
  let stderr = "";
  child.stderr?.on("data", (chunk) => {
    stderr += chunk;
  });
  const [code] = await once(child, "close");
  closeSync(file);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${code}:\n${stderr}`);
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(/peak bytes: (\d+)/.exec(stderr)?.[1]) / 1e6,
  };
}

export const node = (args: string[], output?: string): Promise<Cost> =>
  timed(process.execPath, ["--require", PEAK_MEMORY, ...args], output);

export const ciccl = (args: string[], output?: string): Promise<Cost> => node([CLI, ...args], output);

export function clean(run: string, ...args: string[]): Promise<Cost> {
  // Replacing a run costs a check of its files.
  rmSync(scratch(run), { recursive: true, force: true });
  return ciccl(["clean", ...args, "--threads", "2", "--out", scratch(run)]);
}

export async function evaluate<Scores>(...args: string[]): Promise<Scores> {
  await ciccl(["evaluate", "--json", ...args]);
  return JSON.parse(readFileSync(scratch("stdout"), "utf8"));
}

/** Runs the contenders in turn, so that a busy spell hits them alike. Gives each one's median time and highest memory. */
export async function race(contenders: (() => Promise<Cost>)[]): Promise<Cost[]> {
  const costs = contenders.map((): Cost[] => []);
  for (let round = 0; round < Number(process.env.BENCH_ROUNDS ?? 3); round++)
    for (const [i, contender] of contenders.entries()) costs[i].push(await contender());
  return costs.map((all) => ({
    seconds: all.map(({ seconds }) => seconds).sort((a, b) => a - b)[all.length >> 1],
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  }));
}

/** The cost of processes that ran one after another. */
export const together = (...costs: Cost[]): Cost => ({
  seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
  megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
});

export const costCells = ({ seconds, megabytes }: Cost): string[] => [
  `${seconds.toFixed(1)} s`,
  megabytes ? `${Math.round(megabytes)} MB` : "",
];
export const times = (one: Cost, other: Cost): string => `${(one.seconds / other.seconds).toFixed(2)}x`;
export const percent = (share: number | null): string => `${(100 * (share ?? Number.NaN)).toFixed(2)}%`;

export function report(title: string, rows: (string | number)[][]): void {
  console.log(`\n${title}\n${table(rows).join("\n")}`);
}
