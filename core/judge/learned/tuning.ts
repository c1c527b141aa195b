/**
 * Every number of the method that was chosen by measurement: one set for all languages. All else is learned from the
 * corpus. docs/method.md explains the model, and how the weights of the features were fitted.
 */
export const TUNING = {
  selection: {
    /** The vocabulary's size bounds the cost of fitting. A smaller one loses about 0.03 F1 on a large list. */
    frequentTypes: 170_000,
    sampledTypes: 70_000,
    /** Of the words that only --keep or --dictionary supplies. */
    suppliedWords: 700_000,
    /** The lowest count that this share of the types have is taken as "seen once". */
    unitQuantile: 0.05,
  },
  fitting: {
    /** Later rounds change little, and let errors creep into rare words. */
    rounds: 4,
    /** Rules of damage are drawn from settled shares, and need a round after them. */
    learnedRulesRound: 3,
    /** Counting the letters is the costliest part of a round. After the seeds, before this round and at the end is enough. */
    lettersRound: 3,
    /** Smaller shares are not worth tallying. */
    leastShare: 0.001,
    /** A type that one cause has this share of is a sure case of it. */
    sureShare: 0.99,
  },
  /** Under `types` there is too little to learn from, and only one edit inside a long, far more frequent word is listed. */
  smallList: { types: 5000, confidence: 0.7, length: 6, ratio: 30 },
  /** A costly step is taken only if all that was found so far weighs less than this; a compound settles it sooner. */
  poorlyExplained: { secondEdit: 1e-4, thirdEdit: 2e-6, lastResort: 1e-5, compound: 1e-8 },
  judging: {
    /** Below these raw odds, the features next to never lift a type to a confidence of one half. */
    leastOdds: 0.015,
    /** Of the errors' weight, for a correction to be considered. */
    leastShare: 0.001,
    /** Fitting has weighed the vocabulary already; a word that it found this surely genuine is not weighed again. */
    surelyGenuine: 0.998,
  },

  retrieval: {
    /** By distance. The further a typo is, the longer and more frequent its word must be to be told from another word. */
    tiers: [
      { shortest: 2, leastCount: 2, mostWords: Number.POSITIVE_INFINITY, leastRatio: 2, candidates: 10 },
      { shortest: 5, leastCount: 5, mostWords: 50_000, leastRatio: 4, candidates: 4 },
      { shortest: 9, leastCount: 15, mostWords: 25_000, leastRatio: 15, candidates: 2 },
    ],
    /** Of the words that share a remainder, the most frequent are enough. */
    mostPerKey: 12,
    /** Beside a candidate at distance 1, one at distance 2 must be frequent enough for a typo this many times its count. */
    outrankingRatio: 2.5,
    keys: {
      /** The alphabet and its vowels show in this many of the commonest words. A syllabary has too many pairs to compare. */
      alphabetWords: 5000,
      mostConsonants: 60,
      /** The most confused pairs, this many for each consonant, become one sound. Larger classes match anything. */
      mergedShare: 0.3,
      mostPerSound: 3,
      /** Short words share keys by chance, and so do words with less than `lettersPerEdit` left for each edit. */
      shortest: 6,
      lettersPerEdit: 2.5,
      leastCount: 2,
      leastRatio: 2,
      mostPerKey: 6,
    },
  },

  /** Typos of a word grow with its count to this power. */
  countPower: 0.8,
  /** A typo is usually at least this many times rarer than its word. */
  usualRatio: 8,
  /** A rule of the language links words at most this many times apart in count. */
  comparableRatio: 30,
  counts: {
    /** The spread, as a natural log, of how popular one misspelling is for its edit, and the lowest centre of that. */
    popularitySpread: 1.3,
    lowestCentre: 0.1,
    /** The share of typos that come in bursts, as when one copied file repeats them, and how fast those thin out. */
    burstShare: 0.3,
    burstPower: 3,
    /** Among genuine words, a share of about count^-0.5 reach a count. */
    wordPower: 0.5,
  },

  /** Before anything is learned, each sort of error is taken to be this rare. */
  startingRate: 1e-5,
  typos: {
    /** Fitting starts from one edit inside a word this long and this many times as frequent: those are nearly all typos. */
    seedLength: 7,
    seedRatio: 30,
    /** A typo's count speaks for its edit to this power and up to this much, so that one frequent word cannot set a rate... */
    evidencePower: 0.3,
    mostEvidence: 4,
    /** ...or up to this many times what the edit's other typos predict, so that a systematic error can. */
    mostSurplus: 4,
    /** Letters come and go at a word's edge at most this many times as often as inside. The rest is grammar. */
    mostEdgeExcess: 5,
    /** A word with one slip has a second this many times as often as chance, until that is learned. */
    startingClustering: 10,
    /** A letter that no frequent word has may still be typed. */
    unknownLetterShare: 0.002,
    /** Typists swap letters and scanners never do. Under this share of swaps, the corpus was scanned. */
    scannedSwapShare: 0.012,
    /** A form of a misspelled word is tried against this many near words. */
    inheritedCandidates: 3,
  },
  /** Only the longest `cuts` words at either end are tried as the sound part. A part seen `soundCount` times is a word. */
  compoundTypos: { shortestPart: 4, cuts: 2, candidates: 4, soundCount: 10 },
  runOns: {
    /** A phrase is usually this many times as frequent as its run-on. Its count is only estimated, and gets some slack. */
    phraseRatio: 30,
    phraseSlack: 150,
    /** In text, a type seen this often is a run-on only if its words stand apart this many times as often. */
    leastClosedCount: 3,
    openRatio: 4,
    /** An ending this productive is not split off, unless it is one of the commonest words. */
    suffixProductivity: 0.005,
    leastPartCount: 3,
    longestPart: 24,
    /** By length: a short string is a word only if it is among this many commonest. The rest are initials and debris. */
    shortWords: [0, 100, 1000, 8000],
    /** In the search for the best phrase, each lost space costs this much, as a natural log. */
    spaceCost: 2,
    /** Fitting starts from phrases with one of this many commonest words, which seldom form compounds. */
    functionWords: 100,
  },
  /** A stray letter needs `leastEvidence` words. Such a word is almost never meant, even if its repair is unseen. */
  mixedScripts: { leastEvidence: 3, seenRate: 1, unseenRate: 0.01 },
  damage: {
    /** A rule needs this many repeated typos, which must be this share of all repeated types that hold its string. */
    leastTypes: 8,
    leastShare: 0.5,
    /** This many tokens of a good word weigh as much against a rule as one more type. */
    tokensPerHolder: 50,
    mostRules: 500,
    /** The prior for a repair that is seen, and the share of an unseen repair's own prior. */
    seenRate: 0.1,
    unseenRate: 0.01,
  },

  /** The letter model. Longer grams learn the words by heart. `unseen` is for a character that no word has. */
  letters: { order: 6, discount: 0.92, unseen: 1 / 200 },
  affixes: {
    /** Rules are drawn from this many words that are seen this often, with stems this long: shorter ones meet by chance. */
    bases: 30_000,
    leastBaseCount: 4,
    shortestStem: 4,
    longestRemoved: 4,
    largestFamily: 40,
    leastLinks: 4,
    rulesPerAffix: 10,
    /** A rule that takes something off links unrelated words by chance far more often than one that only adds. */
    leastProductivity: { adding: 0.0005, replacing: 0.01 },
    /** Reach is measured on this many of the commonest words. Stray letters in OCR reach 4% of them at an edge. */
    commonest: 2000,
    strayShare: 0.04,
    /** A slip may be this many times as common at the edge as at one place inside. */
    innerFactor: 3,
    /** Reach falls with the base's count to this power. */
    reachPower: 0.5,
  },
  /** The commonest words, which are more often run on than used as an affix or in a compound. */
  functionWords: 300,
  /** A prefix with this reach is a clitic. No prefix of an OCR corpus came near it. */
  clitics: { leastReach: 0.03, shortestStem: 2 },
  /** A link between parts is usual if this share of all compounds have it. */
  compounds: { commonLinkShare: 0.02 },
  /** Twins are sought for this many words. Of twins under `leastTwinCount`, which are only counted, every second will do. */
  twins: { mostWords: 30_000, leastCount: 4, leastTwinCount: 3, rareStep: 2, shortest: 5 },
  alternations: {
    /** Twins within this ratio are seldom a word and its typo. */
    ratio: 8,
    candidates: 3,
    /** Nearly every edit sets no words apart, so the share starts this low, and only many pairs raise it. */
    startingShare: 1e-6,
    longestClass: 14,
    /** Their counts fall off slowly, and are not learned, or they would take on those of typos. */
    countPower: 0.3,
  },
  variations: {
    /** The words that are looked at. One seen `tellingCount` times would show its rare typos too. */
    leastCount: 10,
    shortest: 6,
    tellingCount: 40,
    /** Different words that lie an edit apart by chance are short, or of a few stems. */
    longWord: 8,
    leastStems: 6,
    /** Of the pairs, at most this share have the edit at one distance from an edge, as an affix would. */
    mostAtOnePlace: 0.7,
    /** The middle half of the pairs' ratios lie within this factor. */
    mostSpread: 3.2,
    /** Of the words that it could touch, and of all its twins, this share are close pairs. */
    leastShare: 0.04,
    leastSteadiness: 0.55,
    /** A spelling stays in derived words (realisation), so this share of its pairs go on for `farFromEnd` letters after it. */
    leastFarShare: 0.06,
    farFromEnd: 5,
    /** It runs one way this many times as often as the other. */
    oneWay: 4,
    /** Dutch k for c is applied throughout about as often as once; no slip came above a third. */
    consistent: {
      words: 20_000,
      shortest: 6,
      leastLetterShare: 0.005,
      leastWords: 6,
      leastShare: 0.025,
      leastRatio: 0.4,
      mostSteadiness: 0.3,
    },
    /** How readily writers close a hyphenated word or change their apostrophe, and add an optional accent. */
    freeSign: 0.25,
    freeMark: 0.004,
    /** In a shorter word, the same edit mostly makes another word. */
    shortestVariant: 5,
  },
  /** An accent may be added, or also left off, if this share of its words have a commoner twin without, and enough are close. */
  marks: {
    optionalShare: 0.25,
    droppableShare: 0.7,
    leastPairs: 24,
    leastCount: 5,
    ratio: 90,
    looseShare: 0.4,
    leastLoose: 5,
  },
  /** A foreign word seen this often in its own list is as likely as not to turn up in another. */
  foreignEvenCount: 300,
  /** A dictionary adds `count`, which makes a word a possible correction. One that the corpus lacks stands for less of a type. */
  dictionary: { count: 2, unseenShare: 0.05 },
  /** A mirror is this many times as frequent as its image. A relative `kinRatio` times as frequent is a base, not a form. */
  family: { suffixRules: 40, prefixRules: 10, leastProductivity: 0.01, shortestStem: 3, mirrorRatio: 4, kinRatio: 30 },

  /** Priors, as imagined observations that hold an estimate to that of the more general case. */
  priors: {
    edit: 0.5,
    editInContext: 5,
    editAtEdge: 50,
    clustering: 3,
    difficulty: 1,
    group: 2,
    join: 5,
    affixInContext: 3,
    alternation: 1,
    compoundPart: 0.6,
    link: 2,
    counts: 30,
    neighbours: 50,
  },

  /** Causes overlap, so each is scaled against a plain typo. The last two scale every error of such a word. */
  weights: {
    furtherEdit: 0.6,
    runOn: 0.7,
    compoundTypo: 0.5,
    inherited: 0.1,
    likeness: 0.5,
    derivation: 0.2,
    alternation: 0.3,
    compound: 0.5,
    thirdPart: 0.1,
    hyphenated: 0.01,
    onPurpose: 0.1,
    name: 0.2,
    inDictionary: 0.01,
  },

  context: {
    /** Neighbouring words are not independent witnesses, so their log evidence is scaled, and counts for few tokens. */
    weight: 0.7,
    bias: -0.4,
    mostWitnesses: 6,
    /** Related words share contexts too, so a good fit proves only this much. */
    cap: 100,
    /** The share of inflections and compounds that stand where their base does. */
    kin: 0.5,
    attractionPower: 0.4,
    /** Words seen at most this often show what stands beside any rare word. */
    rareCount: 10,
  },

  /** The log odds that a suspect is an error, and that its correction is then right. features/ says what each weight is for. */
  isError: {
    bias: 0.3,
    weights: {
      frequentRival: -0.4,
      frequentBySize: 0.081,
      odds: 0.26,
      oddsOfRunOn: 0.32,
      oddsBySize: 0.029,
      oddsIfClean: -0.12,
      prior: 0.06,
      onlyAlternates: 0.56,
      nearVariant: 1.05,
      noise: 0.86,
      cleanness: -0.73,
      corpusSize: -0.2,
      cutOff: 1.14,
      frequent: 0.43,
      repeatedBySize: 0.084,
      rival: -0.22,
      name: -0.43,
      length: 0.83,
      lengthBySize: 0.33,
      runOn: 0.81,
      runOnByNoise: -0.63,
      rarestPart: 0.17,
      inCompound: 0.81,
      diacriticIfCutOff: 0.79,
      lookAlike: 0.72,
      lostApostrophe: 0.78,
      doubling: 0.45,
      substitution: -0.32,
      support: 0.057,
      supportIfClean: 0.14,
      surplus: -0.27,
      ownFamily: -0.49,
      mirroredFamily: -0.35,
      affixLink: -0.19,
      oddLetters: 0.077,
      lettersIfCutOff: -0.07,
      doubtfulCorrection: 0.71,
      inDictionary: -2,
      // A dictionary already makes the mixture find the words outside it more suspect, and a little too much so.
      outsideDictionary: -0.3,
    },
  },
  isRight: {
    bias: -0.39,
    weights: {
      lead: 0.39,
      errorWeight: 0.16,
      oddsOfRunOn: 0.22,
      noise: -0.65,
      count: 0.27,
      correctionCount: 0.38,
      length: 1.4,
      runOnBySize: 0.51,
      rarestPart: 0.22,
      substitution: -0.47,
      addedAtEdge: -0.95,
      diacritic: 0.89,
      oddLetters: 0.066,
      doubtfulCorrection: -2.39,
      crowded: -0.98,
      alsoDivides: -2.5,
      correctionOutsideDictionary: -0.7,
    },
  },
  /** Some strings that look just like typos are meant, so no confidence is higher. */
  ceiling: 0.99,
  /**
   * What harm costs, where mending an error gains 1. A spoiled name is the worst. A common word is spoiled in many
   * places, which a reader notices, so its cost grows to `commonPower` once it is over `commonShare` of all tokens.
   */
  loss: { spoiledWord: 6, spoiledName: 12, wrongCorrection: 5, commonShare: 1e-5, commonPower: 0.4 },
};
