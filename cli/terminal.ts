import { pipeline } from "node:stream/promises";
import { batched } from "../formats/bytes.js";
import type { Progress } from "../pipeline/threads/thread-executor.js";

/** Users' text must not be able to steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

/** Writes data to standard output, as fast as it is taken. */
export function write(data: AsyncIterable<Uint8Array>): Promise<void> {
  return pipeline(data, process.stdout, { end: false });
}

export function print(lines: string[]): Promise<void> {
  return write(batched(lines.map((line) => `${printable(line)}\n`)));
}

/** With its zone, since a schedule or a server may well be in another. */
export function localTime(time: string): string {
  const date = new Date(time);
  // Swedish writes dates as ISO 8601 does.
  const clock = date.toLocaleString("sv-SE", { dateStyle: "short", timeStyle: "short" });
  return `${clock} ${date.toLocaleString("en-GB", { timeZoneName: "short" }).split(" ").at(-1)}`;
}

export function table(rows: (string | number)[][]): string[] {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, String(row[column] ?? "").length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => String(cell).padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

/** Shows a bar while `work` runs, if standard error is a terminal. */
export async function withProgressBar<Result>(
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "{stage} {bar} {value}/{total}  {duration}s",
    barsize: 30,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    clearOnComplete: true,
    linewrap: true,
  });
  let started = false;
  try {
    return await work(({ stage, done, tasks }) => {
      const payload = { stage: stage.padEnd(7) };
      if (!started) bar.start(tasks, done, payload);
      started = true;
      bar.setTotal(tasks);
      bar.update(done, payload);
    });
  } finally {
    bar.stop();
  }
}
