import type { Change } from "../correct/change.js";
import { FEATURE_NAMES } from "./confidence.js";
import { featuresOf } from "./features.js";
import type { Proposal } from "./line-decoder.js";
import type { SecondChange } from "./second-reading.js";
import { WEIGHTS } from "./weights.js";

const MOST_NAMED = 3;
const fixed = (value: number, digits = 1): string => value.toFixed(digits);
const seen = (count: number): string => (count === 0 ? "in no other line" : count === 1 ? "once" : `${count} times`);

function reasonsFor({ evidence, right }: Proposal): string[] {
  const { gain, cost, writtenCount, readCount, hint, rivals, pageNoise, corpusNoise } = evidence;
  const features = featuresOf(evidence);
  const pulls = FEATURE_NAMES.filter((name) => name !== "bias")
    .map((name) => ({ name, pull: WEIGHTS[name][0] * features[name] }))
    .sort((a, b) => Math.abs(b.pull) - Math.abs(a.pull))
    .slice(0, MOST_NAMED);
  const first = hint ? `${hint.corrects ? "reads" : "suggests"} "${hint.suggestions[0]}"` : "has no doubt here";
  return [
    `The language model gains ${fixed(gain)} nats, and the misreading costs ${fixed(cost)}. Other readings have odds of ${fixed(rivals, 2)} together.`,
    `The sample has what is written ${seen(writtenCount)}, and what is read ${seen(readCount)}. The word-by-word reading ${first}.`,
    `The page is ${fixed(pageNoise / corpusNoise)} times as noisy as the corpus. Strongest features: ${pulls.map(({ name, pull }) => `${name} ${pull < 0 ? "" : "+"}${fixed(pull)}`).join(", ")}.`,
    `The probability that this very correction is right is ${fixed(right, 2)}.`,
  ];
}

/** The line as `correct` would write it, and the reasons for each change and flag. */
export function explainLine(line: Buffer, changes: (Change | SecondChange)[]): { reading: string; reasons: string[] } {
  let [reading, done] = ["", 0];
  const reasons = changes.flatMap((change) => {
    const { start, end, action, kind, confidence, suggestions } = change;
    if (action === "correct") {
      reading += line.toString("utf8", done, start) + suggestions[0];
      done = end;
    }
    const proposal = "proposal" in change ? change.proposal : undefined;
    const details = proposal ? reasonsFor(proposal) : ["Found word by word: explain the word for the reasons."];
    return [
      `"${line.toString("utf8", start, end)}" to "${suggestions[0]}": ${action === "correct" ? "corrected" : "only flagged"} (${kind}, confidence ${fixed(confidence ?? 1, 3)}).`,
      ...details.map((detail) => `  ${detail}`),
    ];
  });
  return { reading: reading + line.toString("utf8", done), reasons };
}
