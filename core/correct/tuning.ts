/** The numbers of the word-by-word corrector that were chosen by measurement: one set for all languages. */
export const TUNING = {
  /** The weight of the language model against the channel (Whitelaw's lambda): less where the run has weighed the contexts already. */
  contextWeight: { fresh: 0.8, judged: 0.5, realWord: 0.9 },

  slips: {
    /** One fresh error in this many tokens goes with a slip of one kind at every character; short texts are presumed clean. */
    perFreshError: 0.15,
    imaginedTokens: 300,
    most: 0.02,
    /** From this rate, a text is noisier than the run's corpus. */
    noisy: 0.001,
    /** Writers and their spelling checkers miss a slip that makes a real word, so even a clean text has these at about this rate. */
    realWord: 0.003,
    /** An unseen word is a fresh error from these odds. */
    sureOdds: 25,
  },

  /** With less doubt, a rare word stays in familiar text, and an established word counts as real even in noisy text. */
  leastDoubt: { familiar: 0.2, noisy: 0.05 },
  /** The thresholds are tuned on errors that the run never saw. One that it lists has a calibrated confidence, and needs less. */
  listedThreshold: 0.7,
  /** The bigram tier is searched for a doubtful word unless a candidate is already this likely. */
  settled: 0.9,

  /** A word this short after a number is a unit. A letter that fewer of the corpus's tokens have is another language's. */
  meant: { longestUnit: 3, borrowedShare: 0.002 },

  words: {
    /** Seen this often, a word is established; and this often, its own bigrams tell where it is meant. */
    realCount: 3,
    frequentCount: 8,
  },

  foreign: {
    /** Shorter words are shared by many languages. */
    shortestTelling: 3,
    /**
     * Of the words within `reach` tokens, `leastKnownShare` must have `commonShare` of the corpus, as they do even in bad
     * OCR. A few words prove nothing, so some known ones are imagined beside them.
     */
    near: { commonShare: 1e-6, reach: 15, leastKnownShare: 0.35, imaginedKnown: 1.5 },
    /** A corpus that quotes another language knows its commonest words, though as rare ones. That takes longer to show. */
    wide: { commonShare: 3e-5, reach: 60, leastKnownShare: 0.25, imaginedKnown: 5 },
  },
};
