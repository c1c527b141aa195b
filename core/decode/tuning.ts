/** Every number of the decoder that was chosen by measurement. Costs are in nats. */
export const TUNING = {
  /** Characters in an n-gram; at most 8, which fill one sort key. */
  order: 7,
  /** Kneser-Ney discounts of a count of 1, 2 and more. Above the usual, since a rare n-gram may be an error. */
  discount1: 0.88,
  discount2: 1.4,
  discount3: 1.8,
  /** The word model's share of a word's probability; the rest is the character model's. */
  wordShare: 0.4,
  wordDiscount: 0.8,
  pairDiscount: 0.85,
  unknownWord: 1.5,
  /** On top of that, for making a word that no other line has. */
  editedUnknownWord: 2,
  /** For a word that just one other line has, which may be the same error. */
  loneWord: 0.5,

  /** Taken off a rule's count, so that one edit does not teach itself. */
  ruleDiscount: 0.9,
  /** The share of all edits that is spread over rules not yet seen. */
  unseenRules: 0.1,
  channelWeight: 1,
  /** Errors that are still in the reading make every rule look rarer than it is. */
  editBonus: 1,
  /** A shorter text is always likelier, so each character dropped pays some of that back. */
  droppedCharacter: 1,
  /** Damage comes in bursts: a word's further edits cost less. */
  burstBonus: 0.5,
  /** The most that a suggestion of the first reading costs for each character that it changes. */
  hintEdit: 6,
  hintBonus: 1,

  beamSize: 10,
  beamWidth: 7,
  /** An edit must be able to pay for itself from the surprisal of this many characters, less `usualSurprisal` each. */
  lookAhead: 6,
  usualSurprisal: 1,
  slack: 1,
  ceil: 0.07,
  dearest: 14,
  suspect: 0.5,
  oddCapital: 2.5,
  harmWeight: 1.5,
  suspectCap: 0.002,

  /** A line's noise is weighed against that of this many characters of its page, and a page's against the corpus's. */
  linePrior: 150,
  pagePrior: 300,
  pageReach: 1500,
  noiseWeight: 1,
  quietReach: 8000,
  quietPage: 0.0007,
  quietCorpus: 0.005,
  leastRepairs: 0.0005,
  leastText: 100_000,
  sampleSize: 6_000_000,
  firstRight: 0.8,
  leastTaught: 0.25,
  clearRepair: 0.8,
};
