import fc from "fast-check";
import { expect, test } from "vitest";
import { Selection } from "../../../../core/judge/learned/fitting/selection.js";
import { Spelling } from "../../../../core/judge/learned/spelling.js";
import { Vocabulary } from "../../../../core/judge/learned/vocabulary.js";
import { LetterCounts } from "../../../../core/judge/learned/words/letter-counts.js";
import { LetterModel } from "../../../../core/judge/learned/words/letter-model.js";
import { letterPathsOf } from "../../../../core/judge/learned/words/letter-paths.js";
import { takeCensus } from "../../../../core/lexicon/census.js";
import { tableOf, unseenType } from "../../../../core/lexicon/type-table.js";

function countsOf(words: string[], weights: number[]) {
  const table = tableOf(words.map((word) => ({ ...unseenType(word), count: 1 })));
  const vocabulary = new Vocabulary(new Selection(takeCensus(table, [])).vocabularyOf(table));
  return new LetterCounts(letterPathsOf(vocabulary), Float32Array.from(weights));
}

test("the stored factors give an unseen word what the counts would, had it been there with no weight", () => {
  const word = fc.string({ unit: fc.constantFrom(..."abcé𐐨"), minLength: 1, maxLength: 10 });
  const property = fc.property(fc.uniqueArray(word, { minLength: 2, maxLength: 40, size: "max" }), (words) => {
    const weights = words.map((_, i) => (i === 0 ? 0 : 1 / (1 + (i % 3))));
    const [expected] = countsOf(words, weights).probabilitiesWithout(Int32Array.of(0), new Float64Array(1));
    const model = new LetterModel(countsOf(words.slice(1), weights.slice(1)).finished());
    const { codes, length } = new Spelling().set(words[0]);
    expect(model.probability(codes, 0, length) / expected).toBeCloseTo(1, 3);
  });
  fc.assert(property);
});
