import { BREAK_MARKS } from "../../../core/context/line-end.js";
import { distribute } from "./distribute.js";
import { Prose, type Repeat } from "./prose.js";
import { type Edit, type Encodable, splice, Unwritable } from "./splice.js";

/** The levels of a document agree in their letters, but not in their spaces and line-end marks. */
const LOOSE = new RegExp(`[\\s${BREAK_MARKS}]`);
const CONTEXT = 40;

/** The characters that levels agree in, and the byte offset of each. */
interface Outline {
  characters: string[];
  offsets: number[];
}

function outlineOf(text: Buffer, start: number, end: number): Outline {
  const outline: Outline = { characters: [], offsets: [] };
  for (let at = start; at < end; ) {
    let next = at + 1;
    while (next < end && (text[next] & 0xc0) === 0x80) next++;
    const character = text.toString("utf8", at, next);
    if (!LOOSE.test(character)) {
      outline.characters.push(character);
      outline.offsets.push(at);
    }
    at = next;
  }
  return outline;
}

/** A repeat beside the prose that it repeats. */
class Alignment {
  readonly copy: Prose;
  readonly ours: Outline;
  readonly theirs: Outline;
  private readonly agree: boolean;

  constructor(prose: Prose, repeat: Repeat) {
    this.copy = new Prose(prose.source);
    repeat.read(this.copy);
    this.ours = outlineOf(prose.text, repeat.start, repeat.end);
    this.theirs = outlineOf(this.copy.text, 0, this.copy.length);
    this.agree = this.ours.characters.join("") === this.theirs.characters.join("");
  }

  /** Where the repeat has our characters from `first` on, or -1 if it has something else there. */
  locate(first: number, count: number): number {
    if (this.agree) return first;
    const [ours, theirs] = [this.ours.characters, this.theirs.characters];
    const matching = (i: number, j: number, step: number, most: number): number => {
      let same = 0;
      while (same < most && ours[i + same * step] !== undefined && ours[i + same * step] === theirs[j + same * step])
        same++;
      return same;
    };
    const fit = (i: number, j: number): number =>
      matching(i - 1, j - 1, -1, CONTEXT) + matching(i + count, j + count, 1, CONTEXT);
    let best = -1;
    for (let at = 0; at + count <= theirs.length; at++) {
      if (matching(first, at, 1, count) < count || this.isInsideWord(at) || this.isInsideWord(at + count)) continue;
      if (best < 0 || fit(first, at) > fit(first, best)) best = at;
    }
    // The place belongs to another occurrence of the word, if that fits it better.
    for (let at = 0; best >= 0 && at + count <= ours.length; at++) {
      const rivalry = at === first || matching(at, best, 1, count) < count ? -1 : fit(at, best) - fit(first, best);
      if (rivalry > 0 || (rivalry === 0 && at < first)) return -1;
    }
    return best;
  }

  private isInsideWord(at: number): boolean {
    const { characters, offsets } = this.theirs;
    if (at === 0 || at === characters.length) return false;
    const touch = offsets[at - 1] + Buffer.byteLength(characters[at - 1]) === offsets[at];
    return touch && /^[\p{L}\p{M}]{2}$/u.test(characters[at - 1] + characters[at]);
  }
}

const alignments = new WeakMap<Repeat, Alignment>();

/** The edits of the source that make an edit of the prose wherever else the document has that text. */
export function spliceRepeats(prose: Prose, edit: Edit, encodable: Encodable): Edit[] {
  const repeats = prose.repeats.filter(({ start, end }) => start < edit.end && end > edit.start);
  if (repeats.length === 0) return [];
  const characters = [...prose.text.toString("utf8", edit.start, edit.end)];
  const results = distribute(characters, edit.text, (i) => LOOSE.test(characters[i]));
  let offset = edit.start;
  const steps = characters.map((before, i) => {
    offset += Buffer.byteLength(before);
    return { offset: offset - Buffer.byteLength(before), before, after: results[i] };
  });

  return repeats.flatMap((repeat) => {
    const inside = steps.filter(({ offset }) => offset >= repeat.start && offset < repeat.end);
    if (inside.every(({ before, after }) => before === after)) return [];
    const firm = inside.filter(({ before }) => !LOOSE.test(before));
    if (firm.length === 0) throw new Unwritable("the file's levels could not be changed alike");
    const alignment = alignments.get(repeat) ?? new Alignment(prose, repeat);
    alignments.set(repeat, alignment);
    const { copy, ours, theirs } = alignment;
    const first = alignment.locate(ours.offsets.indexOf(firm[0].offset), firm.length);
    if (first < 0) return [];

    const endOf = (i: number): number => theirs.offsets[first + i] + Buffer.byteLength(firm[i].before);
    const range = { start: theirs.offsets[first], end: endOf(firm.length - 1) };
    const whole = (side: "before" | "after"): string => inside.map((step) => step[side]).join("");
    if (copy.text.toString("utf8", range.start, range.end) === whole("before"))
      return splice(copy, { ...range, text: whole("after") }, encodable);
    if (inside.some(({ before, after }) => before !== after && LOOSE.test(before)))
      throw new Unwritable("the file's levels could not be changed alike");
    const between = (i: number): string =>
      i > 0 ? copy.text.toString("utf8", endOf(i - 1), theirs.offsets[first + i]) : "";
    return splice(copy, { ...range, text: firm.map(({ after }, i) => between(i) + after).join("") }, encodable);
  });
}
