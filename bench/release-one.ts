import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { DUTCH } from "./lists.js";
import { CLI, data, node, race, report, scratch, times } from "./measure.js";

function releaseOneCli(): string {
  const cli = resolve(process.env.BENCH_RELEASE_1 ?? "", "dist/cli/main.js");
  if (process.env.BENCH_RELEASE_1 && existsSync(cli)) return cli;
  console.error("Set BENCH_RELEASE_1 to a checkout of release 1 that has been built.");
  return process.exit(2);
}

/** Opening a large run, and plain text, against release 1. Each build reads runs that it made itself. */
export async function releaseOne(): Promise<void> {
  const builds = [releaseOneCli(), CLI];
  const [line, text] = [scratch("line.txt"), scratch("en-imdb.txt")];
  writeFileSync(line, "Ik heb mischien een vraag voor jullie allemal\n");
  const reviews = readdirSync(data("en-imdb")).map((name) => gunzipSync(readFileSync(data(`en-imdb/${name}`))));
  writeFileSync(text, Buffer.concat(reviews));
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
