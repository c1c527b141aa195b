import { unpackedName } from "../containers/compression.js";
import type { DecodedSource } from "../decode.js";
import { headLines } from "../lines.js";
import type { FormatName } from "./document-format.js";
import { endOfPreamble, findDoctype } from "./markup/doctype.js";
import { INLINE_ELEMENTS } from "./markup/html-elements.js";

const SUFFIXES: [FormatName, RegExp][] = [
  ["xml", /^(?:xml|tei|alto|nxml|dita|fb2|rss|atom)$/],
  ["html", /^x?html?$/],
  ["hocr", /^hocr$/],
  ["markdown", /^(?:md|mdx|markdown|mdown|mkd|rmd|qmd)$/],
  ["latex", /^(?:tex|ltx|latex)$/],
  ["srt", /^srt$/],
  ["vtt", /^vtt$/],
  ["conllu", /^conllup?$/],
  ["vertical", /^(?:vert|vrt|vertical)$/],
  ["csv", /^csv$/],
  ["tsv", /^(?:tsv|tab)$/],
  ["json", /^json$/],
  ["jsonl", /^(?:jsonl|ndjson)$/],
  ["text", /^te?xt$/],
];

export function formatByName(name: string): FormatName | undefined {
  const suffix = /\.(\w+)$/.exec(unpackedName(name))?.[1].toLowerCase() ?? "";
  return SUFFIXES.find(([, pattern]) => pattern.test(suffix))?.[0];
}

const ROOTS = new Map<string, FormatName>([
  ["alto", "alto"],
  ["PcGts", "page"],
  ["TEI", "tei"],
  ["TEI.2", "tei"],
  ["teiCorpus", "tei"],
  ["FoLiA", "folia"],
]);
const HTML_START =
  /^(?:html|head|body|div|p|h[1-6]|article|section|main|ul|ol|table|meta|blockquote|pre|script|style)$/i;
const HOCR = /<\w+\s[^<>]*class=["']?ocrx?_(?:page|carea|par|line|word)\b/;
const SAMPLE_LINES = 300;

const htmlOrHocr = (head: string): FormatName => (HOCR.test(head) ? "hocr" : "html");

function markupFormatOf({ head, whole }: DecodedSource, named: FormatName | undefined): FormatName | undefined {
  const afterDoctype = head.slice(Math.max(0, findDoctype(head)?.end ?? 0));
  const start = afterDoctype.slice(endOfPreamble(afterDoctype));
  const [, tag, root = ""] = /^<((?:[\w.-]+:)?([A-Za-z_][\w.-]*))[\s/>]/.exec(start) ?? [];
  const known = ROOTS.get(root);
  if (known) return known;
  if (named === "markdown") return undefined;
  if (named === "html" || /^html$/i.test(root) || /^<!doctype\s+html/i.test(start)) return htmlOrHocr(head);
  if (/^\s*<(?:\?xml\s|!DOCTYPE\s)/.test(head) || (named === "xml" && /^\s*</.test(head))) {
    if (/<!DOCTYPE\s+html/i.test(head) || HOCR.test(head)) return htmlOrHocr(head);
    // A repository's reply or a METS file may wrap the document.
    return ROOTS.get(/<(?:\w+:)?(alto|PcGts|TEI)[\s>]/.exec(head)?.[1] ?? "") ?? "xml";
  }
  if (!tag || named === "text") return undefined;
  if (HOCR.test(head)) return "hocr";
  const isClosed = whole && head.trimEnd().endsWith(`</${tag}>`);
  if (HTML_START.test(root)) return isClosed || /<\/\w+>\s*$/.test(head) ? "html" : undefined;
  // Text with tags around each document, as corpus tools write it, is seldom well-formed.
  const isOnlyRoot = isClosed && head.indexOf(`</${tag}>`) === head.lastIndexOf(`</${tag}>`);
  return isOnlyRoot && !INLINE_ELEMENTS.has(root) && !/&(?!#?\w+;)|<\s/.test(head) && /^<[^<>]*>\s*</.test(start)
    ? "xml"
    : undefined;
}

function isConllu(lines: string[]): boolean {
  const rows = lines.filter((line) => !line.startsWith("#"));
  const tokens = rows.filter((line) => /^\d+(?:[-.]\d+)?(?:\t[^\t]+){9}\s*$/.test(line));
  // A table of ten columns has more digits where CoNLL-U has its tags.
  return (
    tokens.length > rows.length / 2 &&
    tokens.some((line) => /^1\t(?:[^\t]+\t){2}[^\d\t]+\t(?:[^\t]+\t){2}(?:\d+|_)\t\D/.test(line))
  );
}

function isVertical(lines: string[], named: FormatName | undefined): boolean {
  const tokens = lines.filter((line) => !/^\s*<[^\t]*>\s*$/.test(line));
  const share = (pattern: RegExp): number => tokens.filter((line) => pattern.test(line)).length / tokens.length;
  if (tokens.length < lines.length) {
    const hasSentences = lines.some((line) => /^<s[\s>]/.test(line));
    return share(/^[^\s<]+\t\S/) > 0.8 || (hasSentences && share(/^[^\s<]+$/) > 0.95);
  }
  // A tagger's output has no tags in angle brackets, but a column of parts of speech, and no counts.
  const isTable = named === "csv" || named === "tsv";
  return (
    !isTable &&
    tokens.length > 2 &&
    share(/^\S+(?:\t\S+)?\t[A-Z$.,:]{1,6}\d?(?:\t\S+)*$/) > 0.8 &&
    share(/(?:^|\t)[\d.,]*\d(?:\t|$)/) < 0.5
  );
}

function isMarkdown(head: string): boolean {
  const signs = [
    /^#{1,6} \S/m,
    /^```/m,
    /\[[^[\]\n]+\]\([^\s()]+\)/,
    /^---\r?\n\w+:/,
    /^ {0,3}\[[^[\]\n]+\]: \S/m,
    /\*\*\w[^*\n]*\*\*/,
  ];
  return signs.filter((sign) => sign.test(head.slice(0, 1 << 14))).length >= 2;
}

/** The format of a document, by its content first and then by its name. Data sets and plain text are not told here. */
export function recognise(source: DecodedSource): FormatName | undefined {
  const { head } = source;
  const named = formatByName(source.name);
  if (/^WEBVTT(?:\s|$)/.test(head)) return "vtt";
  if (/^\s*\d+[ \t]*[\r\n]+\d+:\d\d:\d\d[,.]\d+ *--> *\d/.test(head)) return "srt";
  const lines = headLines({ head: head.slice(0, 1 << 15), whole: source.whole && head.length <= 1 << 15 })
    .filter((line) => line.trim() !== "")
    .slice(0, SAMPLE_LINES);
  if (/^#\s*global\.columns\s*=/.test(head) || isConllu(lines)) return "conllu";
  const markup = markupFormatOf(source, named);
  if (markup && markup !== "xml") return markup;
  if (named !== "markdown" && isVertical(lines, named)) return "vertical";
  if (markup) return markup;
  if (named && /^(?:hocr|markdown|latex|srt|vtt|conllu|vertical)$/.test(named)) return named;
  if (/^\\(?:documentclass|begin\{document\})/m.test(head.slice(0, 1 << 14)) && /^\s*[\\%]/.test(head)) return "latex";
  if (named) return undefined;
  if (/^\s*\\(?:chapter|(?:sub)*section)\*?\{/.test(head)) return "latex";
  return isMarkdown(head) ? "markdown" : undefined;
}
