import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { ciccl, costCells, data, race, report, scratch } from "./measure.js";

const PACKERS = {
  "text.txt": "true",
  "text.txt.gz": "gzip -k text.txt",
  "text.txt.zst": "zstd -q text.txt",
  "text.txt.xz": "xz -k -3 text.txt",
  "text.txt.bz2": "bzip2 -k text.txt",
  "text.zip": "zip -q text.zip text.txt",
  "text.tar.gz": "tar -czf text.tar.gz text.txt",
};

/** `count` on one part of the reviews, in each packing. */
export async function packed(): Promise<void> {
  const env = { ...process.env, PART: data(`en-imdb/${readdirSync(data("en-imdb")).sort()[0]}`) };
  for (const command of ['gzip -dc "$PART" > text.txt', ...Object.values(PACKERS)])
    execSync(command, { cwd: scratch(), env });
  const megabytes = statSync(scratch("text.txt")).size / 1e6;
  const names = Object.keys(PACKERS);
  const costs = await race(names.map((name) => () => ciccl(["count", scratch(name), "--threads", "1"])));
  report(
    `count on ${Math.round(megabytes)} MB of text, with one thread`,
    costs.map((cost, i) => [names[i], ...costCells(cost), `${(megabytes / cost.seconds).toFixed(1)} MB/s`]),
  );
}
