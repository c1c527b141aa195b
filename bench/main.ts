// npm run bench -- [NAME...]. docs/figures.md says what each one measures.
import { evidence, repair } from "./decoder/repair.js";
import { decoderWeights } from "./decoder/weights.js";
import { formats, largeFiles } from "./formats.js";
import { accuracy, pairs, scale } from "./lists.js";
import { packed } from "./packed.js";
import { releaseOne, repairCost } from "./release-one.js";
import { rebuild } from "./scale-out/rebuild.js";
import { requests } from "./scale-out/requests.js";
import { grown, singleTasks } from "./scale-out/stages.js";
import { service } from "./service.js";
import { soak } from "./soak/soak.js";
import { copies, heldOut, ocr, text } from "./texts.js";

const BENCHMARKS = new Map(
  Object.entries({
    pairs,
    accuracy,
    scale,
    "single-tasks": singleTasks,
    grown,
    requests,
    rebuild,
    text,
    "release-1": releaseOne,
    packed,
    formats,
    "large-files": largeFiles,
    copies,
    ocr,
    repair,
    "repair-cost": repairCost,
    evidence,
    "decoder-weights": decoderWeights,
    "held-out": heldOut,
    service,
    soak,
  }),
);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["pairs"]) {
  const benchmark = BENCHMARKS.get(name);
  if (!benchmark) throw new Error(`there is no benchmark ${name}. Choose from: ${[...BENCHMARKS.keys()].join(", ")}`);
  await benchmark();
}
