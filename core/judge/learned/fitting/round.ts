import type { FittedModel } from "../fitted-model.js";
import type { Mixture } from "../mixture.js";
import { TUNING } from "../tuning.js";

/** Holds a weight above zero where every explanation underflows. */
const TINY = 1e-200;

/** What the user's lists settle: a kept word is no error, and a known error is one, of the given word if that is a candidate. */
function applyUserWords(mixture: Mixture, fields: Int32Array, corrections: string[] | undefined): number {
  const { subject, weighed } = mixture;
  let total = 0;
  for (const entry of weighed.slice(0, mixture.size)) {
    const { isError, cause } = entry.by;
    const fits = corrections ? corrections.includes(cause.correction?.(subject, fields, entry.at) ?? "") : !isError;
    entry.weight = fits ? entry.weight + TINY : 0;
    total += entry.weight;
  }
  return total;
}

function weighSeeds(mixture: Mixture, fields: Int32Array): number {
  let total = 0;
  for (let i = 0; i < mixture.size; i++) {
    const entry = mixture.weighed[i];
    entry.weight = entry.by.cause.seed?.(mixture.subject, fields, entry.at) ?? 0;
    total += entry.weight;
  }
  return total;
}

/** Shares the subject out among its listed candidates, and credits each cause. The first round goes by their seeds. */
export function shareOut(
  { mixture, vocabulary }: FittedModel,
  fields: Int32Array,
  round: number,
  known: ReadonlyMap<string, string[]>,
): void {
  const { subject, weighed } = mixture;
  const { type, word } = subject;
  let total = round === 0 ? weighSeeds(mixture, fields) : mixture.weigh(fields);
  const corrections = known.size > 0 ? known.get(type.word) : undefined;
  if (type.keep || corrections) total = applyUserWords(mixture, fields, corrections);
  const represents = vocabulary.state.represents[word];
  let genuine = 0;
  for (let i = 0; i < mixture.size && total > 0; i++) {
    const entry = weighed[i];
    const share = entry.weight / total;
    if (!entry.by.isError) genuine += share;
    if (share < TUNING.fitting.leastShare) continue;
    entry.by.cause.learn?.(subject, fields, entry.at, share * represents);
    entry.by.likelihood.tally(share, represents);
    if (round > 0) entry.by.likelihood.learn(subject, entry, share * represents);
  }
  vocabulary.genuine[word] = genuine;
}

/** Fits each cause to what it was credited with. */
export function refit({ mixture }: FittedModel): void {
  for (const { cause, likelihood } of mixture.components) {
    cause.refit?.();
    likelihood.refit();
  }
}
