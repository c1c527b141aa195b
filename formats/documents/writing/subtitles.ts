import { Entities } from "../markup/entities.js";
import { ELEMENT_TEXT, MarkupText } from "../markup/markup-text.js";
import { Break, type Prose } from "../model/prose.js";
import { DocumentError, type Line, type Reader, readLineGroups, type Window } from "../model/reader.js";
import { writingWithout } from "../model/writing.js";

const TIME = String.raw`-?\d+:\d+(?:[:,.]\d+){0,2}`;
const TIMING = new RegExp(String.raw`^\s*${TIME}\s*-+>\s*${TIME}`);
/** Styles, voices, times within a cue, and the positions of SubStation Alpha. */
const CUE_MARKUP = /<rt>[^<]*|<\/?[A-Za-z\d][^<>]*>|\{(?:\\|[A-Za-z]:)[^{}]*\}|\\[Nnh]/g;
const SRT_TEXT = writingWithout(/[<>{}\\]/);

/** Reads the cues of SRT and WebVTT. Their numbers, names, times and settings stay, as do notes and styles. */
export class SubtitleReader implements Reader {
  private readonly entities = new Entities(false);

  constructor(private readonly isWebVtt: boolean) {}

  read(window: Window, prose: Prose): number {
    const markup = new MarkupText(window.text, this.entities);
    return readLineGroups(window, (lines) => this.readBlock(markup, lines, prose));
  }

  private readBlock(markup: MarkupText, block: Line[], prose: Prose): void {
    const lines = block.map(({ start, end }) => markup.text.slice(start, end));
    const first = lines.findIndex((line) => TIMING.test(line));
    if (first < 0 && this.isWebVtt && /^(?:WEBVTT|NOTE|STYLE|REGION)\b/.test(lines[0] ?? "")) return;
    const broken = first < 0 ? lines.slice(0, 2).findIndex((line) => /^\s*\d+:\d.*-->|-->\s*\d+:\d/.test(line)) : -1;
    if (broken >= 0)
      throw new DocumentError(
        block[broken].start,
        "the cue's times are broken. Write them as 00:00:01,000 --> 00:00:03,000",
      );
    // In SRT, a block without times is the rest of a cue that has an empty line.
    if (first < 0 && this.isWebVtt) return;
    for (let i = first + 1; i < lines.length; i++) {
      if (TIMING.test(lines[i])) prose.part(Break.passage);
      else this.readLine(markup, block[i].start, lines[i], prose);
    }
    prose.part(Break.passage);
  }

  private readLine(markup: MarkupText, start: number, line: string, prose: Prose): void {
    const writing = this.isWebVtt ? ELEMENT_TEXT.text : SRT_TEXT;
    let done = 0;
    for (const { 0: tag, index } of line.matchAll(CUE_MARKUP)) {
      markup.add(prose, start + done, start + index, writing);
      if (/^(?:\\|<br)/i.test(tag)) prose.part(Break.line);
      else prose.passTag();
      done = index + tag.length;
    }
    markup.add(prose, start + done, start + line.length, writing);
    prose.part(Break.line);
  }
}
