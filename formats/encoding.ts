import { isUtf8 } from "node:buffer";
import { InputError } from "../core/input-error.js";
import { charsets } from "./charsets.js";

export const UTF8 = "utf-8";
export const WESTERN = "windows-1252";

const BYTE_ORDER_MARKS: [string, number[]][] = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export function byteOrderMark(head: Buffer): { encoding: string; length: number } | undefined {
  const found = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => head[i] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

export function isKnownEncoding(name: string): boolean {
  return charsets().encodingExists(name) && !/^(base64|hex|utf-?7.*)$/i.test(name);
}

export function canonicalEncoding(name: string): string {
  return /^utf-?8$/i.test(name) ? UTF8 : name.toLowerCase();
}

/** UTF-16 without a mark: tabs, spaces, digits and line ends put zeros in every other place. */
export function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = head.subarray(0, 4096);
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i & 1]++;
  const most = Math.max(...zeros);
  if (most < sample.length / 25 || Math.min(...zeros) > most / 10 || most === 0) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The length of `bytes` without a UTF-8 sequence that its end cuts through. */
export function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return Math.clz32(~byte << 24) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** True for UTF-8, even with a few damaged bytes: other encodings almost never form valid sequences. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const wide = bytes.toString("utf8").replace(/[\0-\x7f]+/g, "");
  return wide.replaceAll("\ufffd", "").length * 2 >= wide.length;
}

/** Bytes that are letters in Central European code pages and rare signs (³, ¹, ¿, ±, ¶...) in the Western one. */
const SIGN_INSIDE_WORD = /[a-z][\xb1\xb3\xb6\xb9\xbc\xbe\xbf\x8d\x8f\x9d\x9f][a-z]/g;

/** Refuses bytes that are neither UTF-8 nor believable as Windows-1252, rather than misread them. */
export async function refuseUnlessWestern(place: string, bytes: Buffer): Promise<void> {
  const text = bytes.toString("latin1");
  const high = text.replace(/[\0-\x7f]+/g, "").length;
  const inRuns = (text.match(/[\x80-\xff]{3,}/g) ?? []).join("").length;
  const signs = text.match(SIGN_INSIDE_WORD)?.length ?? 0;
  if (inRuns < high * 0.4 && signs < Math.max(2, high * 0.03)) return;
  const { detect } = await import("chardet");
  const guess = detect(bytes);
  const hint = guess && isKnownEncoding(guess) && !/1252|8859-1$|utf/i.test(guess) ? ` It may be ${guess}.` : "";
  throw new InputError(`${place}: this is neither UTF-8 nor Windows-1252.${hint} Name its encoding with --encoding.`);
}
