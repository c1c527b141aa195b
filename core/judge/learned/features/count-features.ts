import { BOUNDARY } from "../../../context/bigram-counts.js";
import { NO_WORD } from "../vocabulary.js";
import { type Feature, whether, within } from "./feature.js";
import type { Suspect } from "./suspect.js";

const isPhrase = ({ words }: Suspect): boolean => words.length > 1;

function countsOf({ model, words }: Suspect): number[] {
  return words.map((word) => (word === NO_WORD ? 0.5 : model.vocabulary.counts[word]));
}

const logShare = (suspect: Suspect, count: number): number => Math.log(count / suspect.model.vocabulary.state.tokens);

/** The share of its tokens that have a capital which no sentence start accounts for. A list does not tell those apart. */
function nameShare({ type: { neighbours, capitalised, count } }: Suspect): number {
  let afterStop = 0;
  for (let at = 0; at < neighbours.length; at += 2)
    if (neighbours[at] === BOUNDARY) afterStop = Math.max(afterStop, -neighbours[at + 1]);
  return within((capitalised - afterStop) / count, 0, 1);
}

/** The share of types that are sure errors of the suspect's sort, as a log that is 0 for typed English. */
const noiseOf = ({ model, best }: Suspect): number =>
  Math.log(best.kind === "run-on" ? model.sureShares.runOns : model.sureShares.typos) + 4;

/** How often and how the suspect, its correction and their corpus are seen. */
export const COUNT_FEATURES = {
  frequent: { about: "it is frequent, and still fits an error", of: ({ count }) => within(Math.log(count / 8), 0, 4) },
  repeated: whether("it is seen more than once", ({ count }) => count > 1.5),
  rival: {
    about: "its correction is not much more frequent",
    of: (suspect) => (isPhrase(suspect) ? 0 : within(Math.log((20 * suspect.count) / countsOf(suspect)[0]), 0, 4)),
  },
  name: { about: "it is capitalised inside a sentence", of: nameShare },
  count: { about: "its count", of: ({ count }) => within(Math.log(count), 0, 7) },
  correctionCount: {
    about: "its correction's count",
    of: (suspect) => (isPhrase(suspect) ? 0 : within(Math.log(countsOf(suspect)[0]), 0, 6)),
  },
  rarestPart: {
    about: "how common the rarest word of the phrase is",
    of: (suspect) => (isPhrase(suspect) ? within(logShare(suspect, Math.min(...countsOf(suspect))) + 11, -6, 6) : 0),
  },
  noise: {
    about: "how many sure errors of its sort the corpus has",
    of: (suspect) => within(noiseOf(suspect), -1.2, 1),
  },
  cleanness: {
    about: "the corpus has next to no sure errors of its sort",
    of: (suspect) => within(-1.2 - noiseOf(suspect), 0, 2.8),
  },
  corpusSize: {
    about: "the size of the corpus, and so its store of rare words",
    of: ({ model }) => within(Math.log(model.vocabulary.state.tokens) - 16, -4, 3.5),
  },
  cutOff: {
    about: "the list lacks its rare types, and so most of its rare words",
    of: ({ model }) => within(Math.log(model.units.input) / 5, 0, 1),
  },
} satisfies Record<string, Feature>;
