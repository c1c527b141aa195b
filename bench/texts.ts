import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { seededRandom, WHITELAW_ERROR_RATE, withArtificialErrors } from "../core/correct/artificial-errors.js";
import type { TextEvaluation } from "../core/evaluate/text-evaluation.js";
import { correctedByAspell } from "./aspell.js";
import { SCORE_TITLES, scoreCells, stageCosts } from "./lists.js";
import {
  type Cost,
  ciccl,
  clean,
  costCells,
  data,
  evaluate,
  percent,
  race,
  report,
  scratch,
  timed,
  times,
} from "./measure.js";

const HELD_OUT_LINES = 2000;

export const reviews = (): string[] => readdirSync(data("en-imdb")).map((name) => data(`en-imdb/${name}`));
const textOf = (path: string): Buffer => gunzipSync(readFileSync(path));

function saved(name: string, content: string | Buffer): string {
  writeFileSync(scratch(name), content);
  return scratch(name);
}

export const unpacked = (paths: string[]): string => saved("unpacked.txt", Buffer.concat(paths.map(textOf)));

export async function text(): Promise<void> {
  const plain = unpacked(reviews());
  const [shell, count, cleaning] = await race([
    () => timed("sh", ["-c", `export LC_ALL=C; tr -cs "A-Za-z'" '\\n' < "$0" | sort | uniq -c`, plain]),
    () => ciccl(["count", plain, "--threads", "2"]),
    () => clean("run", data("en-imdb")),
  ]);
  report("The text of en-imdb", [
    ["", "time", "memory", "against the shell"],
    ["tr | sort | uniq -c", ...costCells(shell)],
    ["ciccl count", ...costCells(count), `${times(shell, count)} the speed`],
    ["ciccl clean", ...costCells(cleaning), `${times(cleaning, shell)} the time`],
  ]);
  report("Its accuracy", [SCORE_TITLES, await scoreCells("run", "en-imdb")]);
}

export async function copies(): Promise<void> {
  mkdirSync(scratch("copies"));
  for (let copy = 0; copy < 10; copy++)
    for (const [part, path] of reviews().entries()) saved(`copies/${copy}-${part}.txt.gz`, readFileSync(path));
  const [one, ten] = [await clean("one", data("en-imdb")), await clean("ten", scratch("copies"))];
  report(`Ten copies of en-imdb take ${times(ten, one)} the time of one`, [
    ["", "time", "memory", ...SCORE_TITLES],
    ["one", ...costCells(one), ...(await scoreCells("one", "en-imdb"))],
    ["ten", ...costCells(ten), ...(await scoreCells("ten", "en-imdb"))],
  ]);
  report("Stages of ten copies", stageCosts("ten"));
}

async function edited(
  command: string,
  original: string,
  truth: string,
  ...flags: string[]
): Promise<[TextEvaluation, Cost]> {
  const cost = await ciccl([command, original, "--run", scratch("run"), ...flags], scratch("edited.txt"));
  return [await evaluate("--truth", truth, "--original", original, "--cleaned", scratch("edited.txt")), cost];
}

export async function ocr(): Promise<void> {
  const truth = data("en-bln600.truth.txt.gz");
  const rows = [["text and run", "command", "word errors before", "after", "removed"]];
  for (const name of ["ocr", "truth"]) {
    const original = data(`en-bln600.${name}.txt.gz`);
    await clean("run", original);
    for (const command of ["apply", "correct"]) {
      const [{ words }] = await edited(command, original, truth);
      rows.push([
        name,
        command,
        percent(words.before),
        percent(words.after),
        words.before ? percent(words.removed) : "",
      ]);
    }
  }
  report("BLN600", rows);
}

export async function heldOut(): Promise<void> {
  const [unseen, ...seen] = reviews().reverse();
  await clean("run", ...seen);
  const lines = textOf(unseen).toString().split("\n").slice(0, HELD_OUT_LINES);
  const random = seededRandom(1);
  const damaged = lines.map((line) => withArtificialErrors(line, WHITELAW_ERROR_RATE, random));
  const [truth, original] = [saved("truth.txt", lines.join("\n")), saved("damaged.txt", damaged.join("\n"))];
  const scores = async (name: string, ...flags: string[]): Promise<string[]> => {
    const { ter, cer, fer } = await evaluate<TextEvaluation>("--truth", truth, "--original", original, ...flags);
    return [name, ...[ter, cer, fer].map(percent)];
  };
  await edited("apply", original, truth);
  report("Unseen reviews with artificial errors", [
    ["", "TER", "CER", "FER"],
    await scores("left as it is", "--cleaned", original),
    await scores("Aspell", "--cleaned", saved("aspell.txt", correctedByAspell(damaged).join("\n"))),
    await scores("ciccl apply", "--cleaned", scratch("edited.txt")),
    await scores("ciccl correct", "--run", scratch("run")),
    await scores("ciccl correct --real-words", "--run", scratch("run"), "--real-words"),
  ]);

  const rows = [["", "text", "tokens a second", "time", "memory"]];
  for (const [name, path] of [
    ["with errors", original],
    ["a quarter of en-imdb", saved("unseen.txt", textOf(unseen))],
  ]) {
    const tokens = readFileSync(path, "utf8").match(/\S+/g)?.length ?? 0;
    for (const command of ["apply", "correct"]) {
      const cost = await ciccl([command, path, "--run", scratch("run")]);
      rows.push([command, name, String(Math.round(tokens / cost.seconds)), ...costCells(cost)]);
    }
  }
  report("Speed, with start-up", rows);
}
