import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Threads load compiled files, so whole commands are tested on the build. */
export const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Buffer;
}

export function run(command: string, args: string[], { cwd, env, stdin }: RunOptions = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  const out: Buffer[] = [];
  const err: Buffer[] = [];
  child.stdout.on("data", (chunk) => out.push(chunk));
  child.stderr.on("data", (chunk) => err.push(chunk));
  child.stdin.on("error", () => {}).end(stdin);
  return new Promise<{ code: number | null; stdout: string; bytes: Buffer; stderr: string }>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      const bytes = Buffer.concat(out);
      resolve({ code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

export const ciccl = (args: string[], options?: RunOptions) => run(process.execPath, [CLI, ...args], options);

/** Runs a command that has to succeed. */
export async function cicclOk(args: string[], options?: RunOptions) {
  const result = await ciccl(args, options);
  if (result.code !== 0) throw new Error(`ciccl ${args.join(" ")} ended with ${result.code}:\n${result.stderr}`);
  return result;
}
