import { InputError } from "../core/input-error.js";
import { folded } from "../core/words.js";
import { charsets } from "./charsets.js";

/** A Hunspell dictionary's two files, as they were given. */
export interface HunspellFiles {
  aff: Uint8Array;
  dic: Uint8Array;
}

/** Whether any dictionary has the case-folded word, in small letters or with a capital. */
export type SpellCheck = (word: string) => boolean;

const DECLARED_ENCODING = /^(?:ï»¿)?SET[ \t]+(\S+)/m;
const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The .aff that belongs to a .dic. */
export const affixFileOf = (path: string): string | undefined =>
  /\.dic$/i.test(path) ? path.slice(0, -3) + (path.endsWith("DIC") ? "AFF" : "aff") : undefined;

export const isAffixFile = (path: string): boolean => /\.aff$/i.test(path);

/** Both files in UTF-8, which is all that the library passes words in. */
export function inUtf8(name: string, { aff, dic }: HunspellFiles): HunspellFiles {
  const declared = DECLARED_ENCODING.exec(bufferOf(aff).toString("latin1"))?.[1] ?? "ISO8859-1";
  if (!/^(?:\xef\xbb\xbf)?\s*\d+\s/.test(bufferOf(dic).toString("latin1", 0, 40)))
    throw new InputError(
      `${name}:1: a Hunspell dictionary starts with its number of words. Check that this is its .dic file.`,
    );
  if (/^utf-?8$/i.test(declared)) return { aff, dic };
  const encoding = declared.replace(/^microsoft-/i, "").replace(/^TIS620.*/i, "tis620");
  if (!charsets().encodingExists(encoding))
    throw new InputError(`${affixFileOf(name)}: its encoding ${declared} is not known. Convert both files to UTF-8.`);
  const rules = charsets().decode(bufferOf(aff), encoding).replace(DECLARED_ENCODING, "");
  // A flag was one byte, and is now one character.
  const flags = /^FLAG[ \t]/m.test(rules) ? "" : "FLAG UTF-8\n";
  return {
    aff: Buffer.from(`SET UTF-8\n${flags}${rules}`),
    dic: Buffer.from(charsets().decode(bufferOf(dic), encoding)),
  };
}

/** The case-folded stems. Some are no word without an affix, so each must still be checked. */
export function stemsOf({ dic }: HunspellFiles): string[] {
  return Array.from(
    bufferOf(dic)
      .toString()
      .matchAll(/^\p{L}[^\s/]*/gmu),
    ([stem]) => folded(stem),
  );
}

async function loadLibrary(): Promise<import("hunspell-asm").HunspellFactory> {
  const events = ["uncaughtException", "unhandledRejection"];
  const emitter: NodeJS.EventEmitter = process;
  const before = events.map((event) => emitter.listeners(event));
  const factory = await (await import("hunspell-asm")).loadModule();
  // Its runtime takes over the whole process's failures.
  events.forEach((event, at) => {
    for (const listener of emitter.listeners(event))
      if (!before[at].includes(listener)) emitter.off(event, listener as () => void);
  });
  return factory;
}

export async function loadHunspell(dictionaries: HunspellFiles[]): Promise<SpellCheck> {
  if (dictionaries.length === 0) return () => false;
  const factory = await loadLibrary();
  const checkers = dictionaries.map(({ aff, dic }) =>
    factory.create(factory.mountBuffer(aff), factory.mountBuffer(dic)),
  );
  return (word) => {
    const capitalised = word.replace(/^./u, (letter) => letter.toUpperCase());
    // Hunspell takes a word with a capital wherever it takes the word, so one question mostly does for both.
    const asked = capitalised.toLowerCase() === word && !word.startsWith("i") ? [capitalised] : [word, capitalised];
    return checkers.some((checker) => asked.some((form) => checker.spell(form)));
  };
}
