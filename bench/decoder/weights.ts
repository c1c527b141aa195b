import { FEATURE_NAMES, isWorthMaking, logistic } from "../../core/decode/confidence.js";
import { featuresOf } from "../../core/decode/features.js";
import { withHints } from "../../core/decode/learning.js";
import { noiseAround } from "../../core/decode/noise.js";
import { TUNING } from "../../core/decode/tuning.js";
import { decoderFor } from "../../pipeline/run/decoder.js";
import { correctorOver, judgesFor } from "../../pipeline/run/model.js";
import { StoredRun } from "../../pipeline/run/stored-run.js";
import { clean, report, scratch } from "../measure.js";
import { linesIn, OCR_SETS, outcomeOf, savedLines } from "./sets.js";

interface Example {
  features: number[];
  sign: number;
  weight: number;
}

/** The one typed set that is noisy enough for a decoder. */
const ESSAYS = "typed/de-falko-merlin";
/** About so many lines of each set are read, in runs of neighbours. */
const LINES = 4000;
const RUN = 32;
const RIDGE = 5;
const STEPS = 7;

async function examplesOf(set: string): Promise<Example[]> {
  const [ocr, truth] = [linesIn(`${set}.${set === ESSAYS ? "typed" : "ocr"}`), linesIn(`${set}.truth`)];
  await clean("run", savedLines("ocr.txt", ocr));
  const run = await StoredRun.open(scratch("run"));
  const [judges, model] = [await judgesFor(await run.model()), await run.decoder()];
  if (!model) throw new Error(`${set} was too clean for a decoder`);
  const first = correctorOver(judges, await run.findingLines());
  first.settings = { thresholds: (await run.patterns()).thresholds, realWords: "ignore" };
  const truthOf = new Map(ocr.map((line, i) => [line, truth[i]]));
  const chosen = ocr.filter((_, i) => Math.floor(i / RUN) % Math.ceil(ocr.length / LINES) === 0);
  const lines = withHints(chosen, first).filter(({ text }) => truthOf.has(text));
  const proposals = decoderFor(model, judges).read(lines, noiseAround(lines, TUNING.pageReach, model.noise));
  // A noisier set has more examples, and should not outvote the others.
  const weight = Math.sqrt(LINES / proposals.flat().length);
  return lines.flatMap(({ text }, i) =>
    proposals[i].map((proposal) => {
      const features = featuresOf(proposal.evidence);
      const { sign } = outcomeOf(proposal, proposals[i].filter(isWorthMaking), text, truthOf.get(text) as string);
      return { features: FEATURE_NAMES.map((name) => features[name]), sign, weight };
    }),
  );
}

/** Ridge logistic regression, by Newton's method. */
function fitted(examples: Example[], isPositive: (example: Example) => boolean): number[] {
  const size = FEATURE_NAMES.length;
  const weights = new Array<number>(size).fill(0);
  for (let step = 0; step < STEPS; step++) {
    const rows = weights.map((weight, i) => [...weights.map((_, j) => (i === j ? RIDGE : 0)), -RIDGE * weight]);
    for (const example of examples) {
      const { features, weight } = example;
      const p = logistic(features.reduce((sum, value, i) => sum + value * weights[i], 0));
      rows.forEach((row, i) => {
        for (let j = 0; j < size; j++) row[j] += weight * p * (1 - p) * features[i] * features[j];
        row[size] += weight * (Number(isPositive(example)) - p) * features[i];
      });
    }
    rows.forEach((pivot, i) => {
      for (const row of rows) {
        const factor = row === pivot ? 0 : row[i] / pivot[i];
        for (let j = i; j <= size; j++) row[j] -= factor * pivot[j];
      }
    });
    for (let i = 0; i < size; i++) weights[i] += rows[i][size] / rows[i][i];
  }
  return weights;
}

/** Fits the table of core/decode/weights.ts again. It reads with the present one, so run it twice after a large change. */
export async function decoderWeights(): Promise<void> {
  let examples: Example[] = [];
  for (const set of [...OCR_SETS, ESSAYS]) examples = examples.concat(await examplesOf(set));
  const faulty = fitted(examples, ({ sign }) => sign >= 0);
  const mended = fitted(
    examples.filter(({ sign }) => sign >= 0),
    ({ sign }) => sign > 0,
  );
  report(`Weights, from ${examples.length} proposals. Those of the dictionary are not fitted here`, [
    ["feature", "faulty", "mended"],
    ...FEATURE_NAMES.map((name, i) => [name, faulty[i].toFixed(2), mended[i].toFixed(2)]),
  ]);
}
