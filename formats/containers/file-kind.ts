import { InputError } from "../../core/input-error.js";
import { byteOrderMark, unmarkedUtf16 } from "../encoding.js";
import { compressionOf } from "./compression.js";

/** A kind of file that holds no text which we can read. */
export interface FileKind {
  one: string;
  many: string;
  advice: string;
}

const kind = (one: string, many: string, advice: string): FileKind => ({ one, many, advice });

const OFFICE = kind("an Office file or e-book", "Office files or e-books", "Save it as CSV or plain text");
export const ARCHIVE = kind("an archive", "archives", "Unpack it first");
const BINARY = kind("a binary file", "binary files", "Give a word list or a text");

export const SNIFFED_BYTES = 8192;

const OFFICE_ZIP =
  /^PK\x03\x04.{26}(mimetype|\[Content_Types\]\.xml|_rels\/|docProps\/|(word|xl|ppt)\/(_rels|\w+\.xml))/s;
const OFFICE_NAME = /\.(doc[xm]|xls[xmb]|pptx|od[tspg]|epub|pages|numbers)$/i;

/** Each by its first bytes, read as Latin-1. No pattern matches the start of a plausible text. */
const KINDS: [RegExp, FileKind][] = [
  [
    /^(\xff\xd8\xff|\x89PNG|GIF8[79]a.{0,8}[\0\x80-\xff]|II[*+]\0|MM\0[*+]|\0\0\0\x0cjP|\xff\x4f\xff\x51|RIFF.{4}WEBP|BM.{4}\0{4}|AT&TFORM|\0.{3}ftyp(avif|hei|mif1)|P[4-6]\n(#.*\n)?\d+ \d+\n)/s,
    kind("an image", "images", "Run OCR on it first"),
  ],
  [/^%PDF-/, kind("a PDF", "PDFs", "Extract its text first")],
  [/^(\xd0\xcf\x11\xe0|\{\\rtf1)/, OFFICE],
  [OFFICE_ZIP, OFFICE],
  [
    /^(ID3[\x02-\x04]\0|OggS\0|fLaC[\0\x80]|RIFF.{4}(WAVE|AVI )|\0.{3}ftyp|\x1a\x45\xdf\xa3)/s,
    kind("a recording", "recordings", "Give its transcript"),
  ],
  [/^(PK\x03\x04|PK\x05\x06|7z\xbc\xaf|Rar!\x1a|.{257}ustar(\0| {2}\0))/s, ARCHIVE],
];

export function kindOf(name: string, head: Buffer): FileKind | undefined {
  const start = head.toString("latin1", 0, 512);
  const found = KINDS.find(([magic]) => magic.test(start))?.[1];
  return found === ARCHIVE && OFFICE_NAME.test(name) ? OFFICE : found;
}

/** Text has next to no control characters but tabs, line ends and escapes. */
export function isBinary(text: Buffer): boolean {
  const sample = text.subarray(0, SNIFFED_BYTES);
  let controls = 0;
  for (let i = 0; i < sample.length; i++) {
    const byte = sample[i];
    if (byte < 9 || (byte > 13 && byte < 26)) controls += byte === 0 ? 3 : 1;
  }
  return controls > sample.length / 50;
}

/** What a file is, by its first bytes once unpacked, if it is none that holds text. */
export function unreadableKindOf(name: string, head: Buffer, encoding = ""): FileKind | undefined {
  const known = compressionOf(head) ? ARCHIVE : kindOf(name, head);
  if (known) return known;
  const isParquet = head.toString("latin1", 0, 4) === "PAR1";
  if (!isBinary(head) || isParquet || byteOrderMark(head) || /^(utf-?(16|32)|ucs)/i.test(encoding)) return undefined;
  const wide = unmarkedUtf16(head);
  const units = Buffer.from(head.subarray(0, head.length & ~1));
  if (wide === "utf-16be") units.swap16();
  return wide && !isBinary(Buffer.from(units.toString("utf16le"))) ? undefined : BINARY;
}

export function refuseOtherFiles(name: string, head: Buffer): void {
  const other = kindOf(name, head);
  if (other) throw new InputError(`${name}: this is ${other.one}. ${other.advice}.`);
}
