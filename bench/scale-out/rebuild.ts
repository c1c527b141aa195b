import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import { KeptSplits } from "../../pipeline/job/kept-splits.js";
import { data, report, scratch } from "../measure.js";
import { measureJob, store, sum, workOf } from "./measured-job.js";

const STAGES = ["count", "quote", "sample"];
const ADDED_LINES = 500;

export async function rebuild(): Promise<void> {
  const folder = data("en-imdb");
  const kept = new KeptSplits(store, "kept/");
  const first = await measureJob("first/", [folder], kept);
  const lines = gunzipSync(readFileSync(data("en-bln600.truth.txt.gz")))
    .toString()
    .split("\n");
  const added = scratch("added.txt");
  writeFileSync(added, lines.slice(0, ADDED_LINES).join("\n"));
  const second = await measureJob("second/", [folder, added], kept);
  const fresh = await measureJob("fresh/", [folder, added]);
  if (!isDeepStrictEqual(second.manifest.outputs, fresh.manifest.outputs))
    throw new Error("the rebuild's files differ from those of a fresh run");

  let keptBytes = 0;
  for await (const { size } of store.list(kept.prefix)) keptBytes += size;
  report(`A rebuild of en-imdb with one small file more: the same bytes, and ${Math.round(keptBytes / 1e6)} MB kept`, [
    ["CPU s, and MB read", ...STAGES, "all"],
    ...Object.entries({ "first build": first, rebuild: second, "keeping nothing": fresh }).map(
      ([title, { stages }]) => [
        title,
        ...[...STAGES.map((stage) => stages.filter(({ name }) => name === stage)), stages].map((some) => {
          const read = sum(some.flatMap(({ tasks }) => tasks.map(({ megabytesRead }) => megabytesRead)));
          return `${workOf(some).toFixed(1)} s, ${Math.round(read)} MB`;
        }),
      ],
    ),
  ]);
}
