import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { DUTCH } from "./lists.js";
import { CLI, costCells, data, node, race, report, scratch, times, together } from "./measure.js";
import { reviews, unpacked } from "./texts.js";

function releaseOneCli(): string {
  const cli = resolve(process.env.BENCH_RELEASE_1 ?? "", "dist/cli/main.js");
  if (process.env.BENCH_RELEASE_1 && existsSync(cli)) return cli;
  console.error("Set BENCH_RELEASE_1 to a checkout of release 1 that has been built.");
  return process.exit(2);
}

/** Opening a large run, and plain text, against release 1. Each build reads runs that it made itself. */
export async function releaseOne(): Promise<void> {
  const builds = [releaseOneCli(), CLI];
  const [line, text] = [scratch("line.txt"), unpacked(reviews())];
  writeFileSync(line, "Ik heb mischien een vraag voor jullie allemal\n");
  for (const [build, cli] of builds.entries()) {
    await node([cli, "clean", data(DUTCH), "--out", scratch(`nl-${build}`)]);
    await node([cli, "clean", data("en-imdb.freq.tsv.gz"), "--out", scratch(`en-${build}`)]);
  }
  const jobs: Record<string, (build: number) => string[]> = {
    "explain, nl-subtitles": (build) => ["explain", "mischien", "--run", scratch(`nl-${build}`)],
    "correct of a line, nl-subtitles": (build) => ["correct", line, "--run", scratch(`nl-${build}`)],
    "count, en-imdb": () => ["count", text, "--threads", "2"],
    "apply, en-imdb": (build) => ["apply", text, "--run", scratch(`en-${build}`)],
  };
  const rows = [["", "release 1", "now", "speed"]];
  for (const [name, argsOf] of Object.entries(jobs)) {
    const [then, now] = await race(builds.map((cli, build) => () => node([cli, ...argsOf(build)])));
    rows.push([name, `${then.seconds.toFixed(2)} s`, `${now.seconds.toFixed(2)} s`, times(then, now)]);
  }
  report("Against release 1", rows);
}

/** What the second reading costs: `clean` and `correct` together, of noisy and of nearly clean text. */
export async function repairCost(): Promise<void> {
  const builds = [releaseOneCli(), CLI];
  const rows = [["", "release 1", "memory", "now", "memory", "time", "characters a second of correct"]];
  for (const [name, files] of Object.entries({ "en-bln600": [data("en-bln600.ocr.txt.gz")], "en-imdb": reviews() })) {
    const [text, run] = [unpacked(files), scratch("run")];
    const costs = await race(
      builds.flatMap((cli) => [
        () => {
          rmSync(run, { recursive: true, force: true });
          return node([cli, "clean", text, "--out", run]);
        },
        () => node([cli, "correct", text, "--run", run]),
      ]),
    );
    const [then, now] = [together(costs[0], costs[1]), together(costs[2], costs[3])];
    const rate = Math.round(readFileSync(text, "utf8").length / costs[3].seconds);
    rows.push([name, ...costCells(then), ...costCells(now), times(now, then), String(rate)]);
  }
  report("clean and correct, against release 1", rows);
}
