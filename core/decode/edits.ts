export interface Span {
  start: number;
  end: number;
}

/** Puts `text` in place of a stretch of a line. */
export interface Edit extends Span {
  text: string;
}

/** The edits must be in order and without overlap, and lie between `from` and `to`. */
export function edited(line: string, edits: readonly Edit[], from = 0, to = line.length): string {
  let result = "";
  let done = from;
  for (const { start, end, text } of edits) {
    result += line.slice(done, start) + text;
    done = end;
  }
  return result + line.slice(done, to);
}

/** The same edit without the characters at its edges that it leaves as they are. */
export function trimmed(line: string, { start, end, text }: Edit): Edit {
  const most = Math.min(end - start, text.length);
  let head = 0;
  let tail = 0;
  while (head < most && line[start + head] === text[head]) head++;
  while (head + tail < most && line[end - 1 - tail] === text[text.length - 1 - tail]) tail++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** The fewest edits of one character each that do the same. */
export function singleEdits(line: string, edit: Edit): Edit[] {
  const { start, end, text } = trimmed(line, edit);
  const width = text.length + 1;
  const distances = new Array<number>((end - start + 1) * width);
  const differ = (i: number, j: number): number => Number(line[start + i - 1] !== text[j - 1]);
  for (let i = 0, cell = 0; i <= end - start; i++) {
    for (let j = 0; j < width; j++, cell++) {
      distances[cell] =
        i === 0 || j === 0
          ? i + j
          : Math.min(distances[cell - width - 1] + differ(i, j), distances[cell - width] + 1, distances[cell - 1] + 1);
    }
  }
  const edits: Edit[] = [];
  for (let i = end - start, j = text.length; i > 0 || j > 0; ) {
    const cell = i * width + j;
    if (i > 0 && j > 0 && distances[cell] === distances[cell - width - 1] + differ(i, j)) {
      if (differ(i, j)) edits.push({ start: start + i - 1, end: start + i, text: text[j - 1] });
      i--;
      j--;
    } else if (i > 0 && distances[cell] === distances[cell - width] + 1) {
      edits.push({ start: start + i - 1, end: start + i, text: "" });
      i--;
    } else edits.push({ start: start + i, end: start + i, text: text[--j] });
  }
  return edits.reverse();
}

export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

const WORDS = /[\p{L}\p{M}\p{N}]+/gu;
export const wordsOf = (text: string): string[] => text.toLowerCase().match(WORDS) ?? [];
