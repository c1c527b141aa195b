import { isAscii } from "node:buffer";
import { isKnownEncoding, isMostlyUtf8, WESTERN, wholeCharacters } from "../encoding.js";

const XML = /^\s*<\?xml[^<>]*\sencoding\s*=\s*["']([\w.:-]+)/;
const HTML = /<meta\s[^<>]{0,200}charset\s*=\s*["']?([\w.:-]+)/i;
const LATEX = /^[ \t]*\\usepackage\[(\w+)\]\{inputenc\}/m;
/** The options of inputenc that are not the encoding's usual name. */
const LATEX_NAMES: Record<string, string> = { ansinew: WESTERN, applemac: "macintosh", latin9: "iso-8859-15" };

/** The encoding other than Unicode that a document says it has, unless its bytes show that it is UTF-8 after all. */
export function declaredEncoding(head: Buffer): string | undefined {
  const start = head.toString("latin1", 0, 8192);
  const xml = XML.exec(start)?.[1];
  const html = /^\s*</.test(start) ? HTML.exec(start)?.[1] : undefined;
  const latex = /^\s*[\\%]/.test(start) ? LATEX.exec(start)?.[1] : undefined;
  const name = (xml ?? html ?? (latex && (LATEX_NAMES[latex] ?? latex)))?.toLowerCase();
  if (!name || !isKnownEncoding(name) || /^(?:utf|ucs|unicode)/.test(name)) return undefined;
  if (!isAscii(head) && isMostlyUtf8(head.subarray(0, wholeCharacters(head)))) return undefined;
  // Browsers read Latin-1 and ASCII as Windows-1252, and pages count on it.
  return !xml && html && /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/.test(name) ? WESTERN : name;
}
