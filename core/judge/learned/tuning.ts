/** The method's fixed numbers: one set for every language. All else is learned from the list. docs/method.md explains the model. */
export const TUNING = {
  rounds: 4,
  /** The vocabulary holds at most this many frequent types, and this many sampled rare ones. */
  frequentTypes: 170_000,
  sampledTypes: 70_000,

  /** Typos of a word grow with its count to this power. */
  countPower: 0.8,
  /** The spread, as a natural log, of how popular one misspelling is for its edit. */
  popularitySpread: 1.3,
  lowestCentre: 0.1,
  /** The share of typos that come in bursts, as when one writer or one copied file repeats them, and how fast those thin out. */
  burstShare: 0.3,
  burstPower: 3,
  /** A typo is usually at least this many times rarer than its word. */
  usualRatio: 8,
  /** The same for a run-on and its phrase, whose count is only estimated, and so is given some slack. */
  phraseRatio: 30,
  phraseSlack: 150,
  /** A typo's count speaks for its edit to this power, so that one frequent word cannot set a rate. */
  evidencePower: 0.3,

  /** Priors, as imagined observations that hold an estimate to that of the more general case. */
  priors: {
    edit: 0.5,
    editInContext: 5,
    editAtEdge: 50,
    difficulty: 1,
    affixInContext: 3,
    compoundPart: 0.6,
    counts: 30,
    neighbours: 50,
  },

  gramOrder: 6,
  gramDiscount: 0.92,
  /** A rule of the language links words at most this many times apart in count. */
  comparableRatio: 30,
  /** The share of frequent words with a spelling that must have its variant for that to be a variation. */
  variationShare: 0.2,

  /** Explanations overlap, so each is scaled against a plain typo. `name` divides the errors of a word that is always capitalised. */
  weights: {
    furtherEdit: 0.6,
    runOn: 0.7,
    compoundTypo: 0.5,
    inherited: 0.1,
    likeness: 0.5,
    derivation: 0.2,
    compound: 0.5,
    thirdPart: 0.1,
    hyphenated: 0.01,
    name: 5,
  },

  /**
   * Neighbouring words are not independent witnesses, so their log evidence is scaled by `weight`, and a good fit
   * counts for at most `cap`. `kin` is the share of inflections and compounds that stand where their base does.
   */
  context: { weight: 0.7, bias: -0.4, cap: 100, kin: 0.5, attractionPower: 0.4 },

  /** Turn the raw odds of an error into its confidence. */
  temperature: 0.75,
  ceiling: 0.98,

  /** A correction is safe at these raw odds against a genuine word, times each doubt that applies. */
  safe: {
    odds: 20,
    /** Its share of the weight of all corrections, and how many times as frequent as the typo it is. */
    lead: 0.95,
    ratio: 8,
    runOnDoubt: 0.5,
    compoundDoubt: 10,
    nameDoubt: 50,
    furtherEditDoubt: 3,
    shortWord: 6,
    shortDoubt: 8,
    /** Doubt grows in step with a count above this. */
    frequent: 2,
  },
};
