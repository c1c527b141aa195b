import { hashCodes } from "../../../collections/hash.js";
import type { AffixRule } from "../model.js";
import { Spelling } from "../spelling.js";
import { TUNING } from "../tuning.js";
import type { Vocabulary } from "../vocabulary.js";

const tuning = TUNING.clitics;

/**
 * The prefixes that a good share of all words take, alone or stacked: "and", "with" and "the" in Arabic and Hebrew, l' in
 * French. To add, drop or swap one changes what a text says, so that is never a correction.
 */
export class Clitics {
  private readonly hashes = new Set<number>();
  private readonly longest: number;

  constructor(
    private readonly vocabulary: Vocabulary,
    prefixes: AffixRule[],
  ) {
    const single = ["", ...prefixes.filter(({ reach }) => reach >= tuning.leastReach).map(({ to }) => to)];
    const stacked = single.flatMap((outer) =>
      single.flatMap((inner) => (outer === inner && outer !== "" ? [] : outer + inner)),
    );
    const spelling = new Spelling();
    for (const prefix of stacked) this.hashes.add(hashCodes(spelling.set(prefix).codes, 0, spelling.length));
    this.longest = Math.max(...stacked.map((prefix) => prefix.length));
  }

  /** Whether the spelling and the word are one stem behind different clitics. */
  setApart({ codes, length }: Spelling, word: number): boolean {
    const { codes: letters, starts } = this.vocabulary.packed;
    const [from, to] = [starts[word], starts[word + 1]];
    for (let stem = 1; stem <= Math.min(length, to - from) && codes[length - stem] === letters[to - stem]; stem++) {
      if (stem < tuning.shortestStem || Math.max(length, to - from) - stem > this.longest) continue;
      if (this.hashes.has(hashCodes(codes, 0, length - stem)) && this.hashes.has(hashCodes(letters, from, to - stem)))
        return true;
    }
    return false;
  }

  has(word: number): boolean {
    const { codes, starts } = this.vocabulary.packed;
    return this.hashes.has(hashCodes(codes, starts[word], starts[word + 1]));
  }
}
