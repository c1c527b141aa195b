import type iconv from "iconv-lite";
import { InputError } from "../../core/input-error.js";
import { type Bytes, countLineFeeds, type Warn } from "../bytes.js";
import { charsets } from "../charsets.js";
import { WESTERN } from "../encoding.js";

/** The five bytes that Windows-1252 leaves undefined keep their Latin-1 meaning. */
const westernHigh = (): string[] =>
  Array.from({ length: 32 }, (_, i) => {
    const byte = Buffer.of(0x80 + i);
    return charsets().decode(byte, WESTERN).replace("\ufffd", byte.toString("latin1"));
  });

/** In the encodings of East Asia, no byte below this is a part of a longer character. */
const LOWEST_TRAIL_BYTE = 0x30;
const LONGEST_WAIT = 1 << 20;

/** Cuts between characters, since iconv-lite can lose one after a broken character that a cut goes through. */
async function* inWholeCharacters(bytes: Bytes): Bytes {
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes) {
    const all = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const end = held.length > LONGEST_WAIT ? all.length : all.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE) + 1;
    held = all.subarray(end);
    yield all.subarray(0, end);
  }
  yield held;
}

async function* textsOf(name: string, bytes: Bytes, encoding: string): AsyncGenerator<string> {
  if (encoding === WESTERN) {
    const high = westernHigh();
    for await (const chunk of bytes)
      yield chunk.toString("latin1").replace(/[\x80-\x9f]/g, (c) => high[c.charCodeAt(0) - 0x80]);
    return;
  }
  const decoder = charsets().getDecoder(encoding as iconv.Encoding, { stripBOM: false });
  let held = "";
  let size = 0;
  for await (const chunk of /^(?:utf|ucs)/.test(encoding) ? bytes : inWholeCharacters(bytes)) {
    size += chunk.length;
    const text = held + decoder.write(chunk);
    held = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield held ? text.slice(0, -1) : text;
  }
  // The decoder would drop half a character without a word.
  const unitBytes = Number(/^utf-?(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
  if (size % unitBytes !== 0)
    throw new InputError(
      `${name}: the ${encoding} text is cut off inside a character. Copy or download the file again.`,
    );
  yield held + (decoder.end() ?? "");
}

/** Turns another encoding into UTF-8, and warns of the first byte that it does not define. */
export async function* transcode(name: string, bytes: Bytes, encoding: string, firstLine: number, warn: Warn): Bytes {
  let line = firstLine;
  // In a Unicode encoding, the replacement character may be the file's own.
  let stray =
    encoding === WESTERN ? /[\x80-\x9f]/ : encoding.startsWith("utf") ? /\p{Cs}/u : (/\ufffd/ as RegExp | undefined);
  for await (const text of textsOf(name, bytes, encoding)) {
    const utf8 = Buffer.from(text);
    const at = stray ? text.search(stray) : -1;
    if (stray) line += countLineFeeds(utf8, at < 0 ? utf8.length : Buffer.byteLength(text.slice(0, at)));
    if (at >= 0) {
      warn(`${name}:${line}: some bytes are not defined in ${encoding}, and stay as they are. Check --encoding.`);
      stray = undefined;
    }
    yield utf8;
  }
}

/** A text in an encoding, or undefined if that lacks one of its characters. */
export function encode(text: string, encoding: string): Buffer | undefined {
  const bytes = charsets().encode(text, encoding as iconv.Encoding);
  return charsets().decode(bytes, encoding as iconv.Encoding, { stripBOM: false }) === text ? bytes : undefined;
}
