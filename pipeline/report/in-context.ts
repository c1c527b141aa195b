import { inCaseOf } from "../../core/words.js";

/** A correction in a line of the text. */
export interface InContext {
  before: string;
  wrong: string;
  right: string;
  after: string;
}

interface Quoted {
  typo: string;
  correction: string;
  kind: string;
  examples: string[][];
}

/** Of a split word, the other piece is wrong too, and is taken from the context. */
function withOtherPiece(line: InContext, { typo, correction }: Quoted): InContext {
  const { before, wrong, after } = line;
  const [head, tail] = [
    /([\p{L}\p{M}]+)[^\p{L}\p{M}]{1,4}$/u.exec(before),
    /^[^\p{L}\p{M}]{1,4}([\p{L}\p{M}]+)/u.exec(after),
  ];
  if (head && head[1].toLowerCase() + typo === correction)
    return { before: before.slice(0, head.index), wrong: head[0] + wrong, right: head[1] + wrong, after };
  if (tail && typo + tail[1].toLowerCase() === correction)
    return { before, wrong: wrong + tail[0], right: wrong + tail[1], after: after.slice(tail[0].length) };
  return line;
}

/** Each example of an error, before and after. A run of a list has none. */
export function inContext(error: Quoted): InContext[] {
  return error.examples.map(([before, wrong, after]) => {
    const line = { before, wrong, right: inCaseOf(wrong, error.correction), after };
    return error.kind === "split-word" ? withOtherPiece(line, error) : line;
  });
}
