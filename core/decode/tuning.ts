/** Every number of the decoder that was chosen by measurement, but for the weights of weights.ts. Costs are in nats. */
export const TUNING = {
  // When to learn, and from how much

  /** No decoder is tried if the run found less than this share of the corpus's words wrong. */
  quietCorpus: 0.004,
  /** The same for a corpus that was typed: up to here its errors are loose spellings, which the first reading mends. */
  quietTyped: 0.012,
  /** Nor kept if its first round makes fewer clear changes for each character: it would only learn its own mistakes. */
  leastRepairs: 0.0003,
  clearRepair: 0.8,
  /** Characters of the inputs, and as many of background text. The time of learning grows in step with this. */
  sampleSize: 6_000_000,
  correctedSize: 2_000_000,
  /** With fewer characters, most good words are unknown. */
  leastText: 100_000,

  // The language

  /** Characters in an n-gram; at most 8, which fill one sort key. */
  order: 7,
  /** Kneser-Ney discounts of a count of 1, 2 and more. Above the usual, since a rare n-gram may be an error. */
  discount1: 0.88,
  discount2: 1.4,
  discount3: 1.8,
  /** The word model's share of a word's probability; the rest is the character model's. */
  wordShare: 0.3,
  wordDiscount: 0.8,
  pairDiscount: 0.85,
  unknownWord: 0.8,
  /** On top of that, for making a word that no other line has. */
  editedUnknownWord: 1,
  /** For a word that just one other line has, which may be the same error. */
  loneWord: 0.5,
  /** Specks read as letters, and capitals inside words, are so common in OCR that the counts would believe them. */
  loneLetter: 1,
  oddCapital: 2.5,

  // The channel

  /** Taken off a rule's count, so that one edit does not teach itself. */
  ruleDiscount: 0.9,
  /** The share of all edits that is spread over rules not yet seen. */
  unseenRules: 0.1,
  /** The first reading never takes a mark or digit for a letter, so this share of each is presumed misread, up to a share of the text. */
  suspectMarks: 0.5,
  mostSuspectMarks: 0.002,
  /** Errors that are still in the reading make every rule look rarer than it is. */
  editBonus: 1,
  /** A shorter text is always likelier, so each character dropped pays some of that back. */
  droppedCharacter: 0.7,
  /** Damage comes in bursts: a word's further edits cost less. */
  burstBonus: 0.8,
  /** For dropping a space in a word that is s p a c e d out. */
  spacedBonus: 5,
  /** The most that a suggestion of the first reading costs for each character, and what it saves if it was sure. */
  hintEdit: 6,
  hintBonus: 2,
  /** A change teaches the channel by its probability, if that is at least this. The first reading's are given one. */
  leastTaught: 0.25,
  firstRight: 0.8,
  /** Learning does not start from the correction of a word whose count, in a part, is above this plus a share of the correction's. */
  rivalCount: 3,
  rivalShare: 0.15,
  /** Corrected lines teach as much as this share of the sample, but no more than so many times their size. */
  pairShare: 0.4,
  mostPairWeight: 8,

  // The search

  beamSize: 10,
  beamWidth: 7,
  /** An edit must be able to pay for itself from the surprisal of this many characters, less `usualSurprisal` each. */
  lookAhead: 6,
  usualSurprisal: 1,
  slack: 1,
  /** A symbol that a context never had is taken to get at most this share of what the context leaves to shorter ones. */
  backOffShare: 0.07,
  dearestRule: 14,

  // Local noise. Reaches and priors are in characters

  /** A line's noise is weighed against that of this much of its page, and a page's against the corpus's. */
  linePrior: 150,
  pagePrior: 300,
  pageReach: 1500,
  /** The powers to which the line's noise and the OCR engine's doubt scale the channel. No engine is wholly sure. */
  noiseWeight: 0.7,
  engineWeight: 0.8,
  engineFloor: 0.05,
  /** Where the first reading has fewer doubts for each character, far around the line and near it, the line is not read. */
  quietPage: 0.0007,
  quietNear: 0.002,
  quietReach: 8000,
  /** How far a page's misreadings and words are taken to repeat. */
  echoReach: 3000,

  /** A change is made if it is this many times likelier to mend a word than to break one. */
  harmWeight: 1.25,
};
