import { type Alphabet, SPACE } from "./alphabet.js";
import { CharacterModel } from "./character-model.js";
import { TUNING } from "./tuning.js";
import { NO_LETTERS, WordModel, withLetter } from "./word-model.js";

/** Keeps the word model's ratio finite for a very long word. */
const LEAST_SPELLED = 1e-40;

/** Both language models as one, with a cursor that stands at the end of some reading. */
export class Language {
  context = 0;
  word = NO_LETTERS;
  previous = NO_LETTERS;
  /** The character model's probability of the word so far. */
  spelled = 1;
  /** Whether the word so far holds an edit. */
  edited = false;
  /** Whether the last character is a small letter, and whether it is a lone letter after another word. */
  afterSmall = false;
  oneLetter = false;
  private readonly loneLetter = Math.exp(-TUNING.loneLetter);
  /** A capital after a small letter is a misreading however often the corpus has it, bar a few names. */
  private readonly oddCapital = Math.exp(-TUNING.oddCapital);
  readonly words: WordModel;
  readonly characters: CharacterModel;
  private readonly inWord: Uint8Array;
  private readonly folded: Int32Array;

  constructor(
    text: Uint8Array,
    private readonly alphabet: Alphabet,
    listed: Int32Array,
  ) {
    this.characters = new CharacterModel(text, alphabet);
    this.words = new WordModel(text, alphabet, listed);
    this.inWord = alphabet.inWord;
    this.folded = alphabet.folded;
  }

  /** Does the work as if the models had never seen this line of their text: else its errors would vouch for themselves. */
  without<Result>(line: Uint8Array | undefined, work: () => Result): Result {
    if (!line) return work();
    this.characters.count(line, -1);
    this.words.count(line, -1);
    try {
      return work();
    } finally {
      this.characters.count(line, 1);
      this.words.count(line, 1);
    }
  }

  startLine(): void {
    this.context = this.characters.lineStart;
    this.oneLetter = false;
    this.word = NO_LETTERS;
    this.previous = NO_LETTERS;
    this.spelled = 1;
    this.edited = false;
    this.afterSmall = false;
  }

  /** Moves past a symbol and returns its probability. It may return 0 for less than `floor`, and the cursor is then lost. */
  read(symbol: number, floor: number): number {
    const probability = this.characters.probability(this.context, symbol, floor);
    if (probability === 0) return 0;
    this.context = this.characters.next;
    if (this.inWord[symbol]) {
      this.oneLetter = this.word === NO_LETTERS && this.previous !== NO_LETTERS && this.alphabet.isDigit[symbol] === 0;
      const isOdd = this.afterSmall && this.alphabet.isCapital[symbol] === 1;
      this.afterSmall = this.alphabet.isCapital[symbol] === 0;
      this.word = withLetter(this.word, this.folded[symbol]);
      this.spelled *= probability;
      return isOdd ? probability * this.oddCapital : probability;
    }
    const { word, previous, edited } = this;
    const isLone = this.oneLetter && symbol === SPACE;
    this.oneLetter = false;
    this.previous = symbol === SPACE ? word : NO_LETTERS;
    this.edited = false;
    this.afterSmall = false;
    if (word === NO_LETTERS) return probability;
    const spelled = this.spelled * probability + LEAST_SPELLED;
    this.word = NO_LETTERS;
    this.spelled = 1;
    const factor = this.words.factor(previous, word, symbol, spelled, edited);
    return probability * (isLone ? factor * this.loneLetter : factor);
  }

  /** In nats, after the text on the left: the surprisal of the middle with the character that closes it, and of middle and right. */
  surprisal(left: string, middle: string, right: string): { own: number; all: number } {
    this.startLine();
    const symbols = this.alphabet.encode(`${left}${middle}${right} `);
    const nats = { own: 0, all: 0 };
    for (let at = 0; at < symbols.length; at++) {
      const probability = this.read(symbols[at], 0);
      if (at >= left.length) nats.all -= Math.log(probability);
      if (at === left.length + middle.length) nats.own = nats.all;
    }
    return nats;
  }

  /** How often the text has the rarest of these words. One that is only listed counts as seen twice. */
  rarest(text: string): number {
    let least = Number.POSITIVE_INFINITY;
    let word = NO_LETTERS;
    for (const symbol of this.alphabet.encode(`${text} `)) {
      if (this.inWord[symbol]) word = withLetter(word, this.folded[symbol]);
      else if (word !== NO_LETTERS) {
        least = Math.min(least, this.words.countOf(word) + (this.words.isListed(word) ? 2 : 0));
        word = NO_LETTERS;
      }
    }
    return Number.isFinite(least) ? least : 0;
  }
}
