import { decodeHTMLStrict } from "entities/decode";
import { CODE_ELEMENTS, INLINE_ELEMENTS } from "./markup/html-elements.js";
import { Break, Prose } from "./model/prose.js";
import { endOfMatch, matchAt, Seeker } from "./model/reader.js";
import { AS_IS } from "./model/writing.js";

/** Markup in running text: where it ends, and what it is to a reader. */
interface Found {
  end: number;
  is: "inline" | "line" | "block" | "code" | { character: string };
}

/** @param text ends with the record, so that nothing runs on into the next */
type Finder = (text: string, at: number, inRecord: boolean) => Found | undefined;

const TAG =
  /<(\/?)([a-z][\w:.-]*)(?:\s*\/?|\s[^<>=]{0,512}=(?:[^<>"]|"[^"<]{0,4096}"){0,4096}|\s[^<>=]{0,512}=[^<>]{0,4096})>/iy;
const OTHER_TAG = /<(?:!--(?:(?!<!--)[\s\S]){0,65536}?--|[!?][^<>]{0,4096}|[^\s@<>]{1,256}@[^\s@<>]{1,256})>/y;
const CODE_TAGS = new Map(
  [...CODE_ELEMENTS, "script", "style", "pre"].map((name) => [name, new RegExp(`<(/?)${name}\\b[^<>]*>`, "gi")]),
);
const LONGEST_CODE = 1 << 18;

const findTag: Finder = (text, at) => {
  const tag = matchAt(TAG, text, at);
  if (!tag) {
    const end = endOfMatch(OTHER_TAG, text, at);
    return end < 0 ? undefined : { end, is: "block" };
  }
  const [name, end] = [tag[2].toLowerCase(), TAG.lastIndex];
  const code = tag[1] ? undefined : CODE_TAGS.get(name);
  if (code && matchAt(code, text.slice(0, end + LONGEST_CODE), end)?.[1]) return { end: code.lastIndex, is: "code" };
  return { end, is: INLINE_ELEMENTS.has(name) ? "inline" : name === "br" ? "line" : "block" };
};

const ENTITY = /&#?[a-z0-9]{2,32};/iy;

const findEntity: Finder = (text, at) => {
  const entity = matchAt(ENTITY, text, at)?.[0];
  const character = entity && decodeHTMLStrict(entity);
  return character && character !== entity ? { end: at + entity.length, is: { character } } : undefined;
};

/** Tildes without a language are as often an ornament. */
const FENCE = /(?<!`)(`{3,8}) ?[\w+#.{}=":/, -]{0,80}[\r\n]|(?<=^|\n)(~~~)[a-z]+[\r\n]/y;
const CODE_SPAN = /(?<![\w`])(`{1,3})(?=[^\s`])[^`\r\n]{1,400}(?<=\S)\1(?![\w`])/y;

const findCode: Finder = (text, at, inRecord) => {
  const fence = matchAt(FENCE, text, at);
  if (!fence) return matchAt(CODE_SPAN, text, at) ? { end: CODE_SPAN.lastIndex, is: "code" } : undefined;
  const marks = fence[1] ?? fence[2];
  const closing = text.slice(0, at + LONGEST_CODE).indexOf(marks, FENCE.lastIndex);
  if (closing >= 0) return { end: closing + marks.length, is: "code" };
  // A record that was cut short ends inside its code.
  return inRecord ? { end: text.length, is: "code" } : undefined;
};

const LINK_TARGET = /\]\([^\s()]{1,2048}(?: "[^"\n]{0,256}")?\)/y;

const findLinkTarget: Finder = (text, at) =>
  matchAt(LINK_TARGET, text, at) ? { end: LINK_TARGET.lastIndex, is: "block" } : undefined;

const FINDERS: [string, Finder][] = [
  ["<", findTag],
  ["&", findEntity],
  ["`", findCode],
  ["~~~", findCode],
  ["](", findLinkTarget],
];

/**
 * Running text often holds pieces of HTML and Markdown: tags, entities, code and link targets. This is its prose
 * without them, or undefined if it has none.
 */
export function withoutEmbeddedMarkup({ text: bytes, records }: Prose): Prose | undefined {
  const present = FINDERS.filter(([mark]) => bytes.includes(mark));
  if (present.length === 0) return undefined;
  const text = bytes.toString("latin1");
  const seekers = present.map(([mark]) => new Seeker(text, mark));
  const prose = new Prose(bytes, bytes.length);
  let done = 0;
  for (let at = 0, nextRecord = 0; ; ) {
    let nearest = 0;
    for (let i = 1; i < seekers.length; i++) if (seekers[i].from(at) < seekers[nearest].from(at)) nearest = i;
    const start = seekers[nearest].from(at);
    if (start === text.length) break;
    while (records[nextRecord]?.start <= start) nextRecord++;
    const own = nextRecord < records.length ? text.slice(0, records[nextRecord].start - 1) : text;
    const found = present[nearest][1](own, start, records.length > 0);
    at = found?.end ?? start + 1;
    if (!found) continue;
    prose.copy(done, start, AS_IS);
    done = found.end;
    if (found.is === "inline") prose.passTag();
    else if (found.is === "code") prose.hide();
    else if (typeof found.is === "object") prose.resolve(found.is.character, start, found.end, AS_IS);
    else prose.part(found.is === "line" ? Break.line : Break.passage);
  }
  if (done === 0) return undefined;
  prose.copy(done, text.length, AS_IS);
  return prose;
}
