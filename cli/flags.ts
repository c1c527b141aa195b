import { type Command, InvalidArgumentError, Option } from "commander";
import type { SideRole } from "../pipeline/roles.js";
import { DEFAULT_THREADS } from "../pipeline/threads/default-threads.js";

export type Flags = Record<string, unknown>;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `Give a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}.`,
    );
  };
}

export function anyNumber(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("Give a number.");
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(anyNumber(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export type SideLists = Partial<Record<SideRole, string[]>>;

export function addSideLists(command: Command): Command {
  return command
    .option(
      "--background <list>",
      "a larger frequency list, or clean text, of the same language (repeatable)",
      repeated,
    )
    .option("--foreign <list>", "a frequency list of another language (repeatable)", repeated)
    .option("--keep <words>", "a file of words that are never flagged (repeatable)", repeated)
    .option(
      "--dictionary <file>",
      "a word list, or a Hunspell .dic beside its .aff, as evidence (repeatable)",
      repeated,
    )
    .option("--corrected <text>", "corrected pages whose OCR is among the inputs, to learn from (repeatable)", repeated)
    .option("--known-errors <map>", "a file of typos that are always corrected (repeatable)", repeated);
}

export const threadsFlag = (): Option =>
  new Option("--threads <number>", "worker threads").argParser(wholeNumber(1, 256)).default(DEFAULT_THREADS);

export const runFlag = (): Option =>
  new Option("--run <dir>", "a finished run: the --out of ciccl clean").makeOptionMandatory();

export const example = (...lines: string[]): string => `\nExample:\n${lines.map((line) => `  ${line}`).join("\n")}`;
