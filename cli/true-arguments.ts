import { existsSync, readFileSync } from "node:fs";
import { nameOfBytes } from "../formats/file-names.js";

const COMMAND_LINE = "/proc/self/cmdline";

/** Node replaces the bytes of an argument that are not UTF-8, and so loses the file that it names. Linux still has them. */
export function trueArguments(): string[] {
  const { argv } = process;
  if (!argv.some((argument) => argument.includes("\ufffd")) || !existsSync(COMMAND_LINE)) return argv;
  const given = readFileSync(COMMAND_LINE, "latin1").split("\0").slice(0, -1);
  return argv.map((argument, i) => {
    const bytes = Buffer.from(given.at(i - argv.length) ?? "", "latin1");
    return bytes.toString() === argument ? nameOfBytes(bytes) : argument;
  });
}
