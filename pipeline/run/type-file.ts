import { GROUPS, groupOf } from "../../core/anagram/anagram-key.js";
import { ByteList } from "../../core/collections/byte-list.js";
import { type TypeTable, unseenType, type WordType } from "../../core/lexicon/type-table.js";
import { LINE_FEED } from "../../core/words.js";

const KEPT = 1;
const IN_DICTIONARY = 2;

const [TAB, SPACE] = [0x09, 0x20];

/** word, count, capitalised, background, foreign, flags, co-occurrences, neighbours; trailing zeros are left off. */
function writeLine(table: TypeTable, row: number, lines: ByteList): void {
  const flags = table.keep[row] * KEPT + table.inDictionary[row] * IN_DICTIONARY;
  const fields = [
    table.counts[row],
    table.capitalised[row],
    table.background[row],
    table.foreign[row],
    flags,
    table.cooccurrences[row],
  ];
  const from = table.neighbourStarts[row];
  const to = table.neighbourStarts[row + 1];
  let shown = fields.length;
  while (from === to && shown > 1 && fields[shown - 1] === 0) shown--;
  lines.copy(table.text, table.starts[row], table.starts[row + 1] - 1);
  for (let field = 0; field < shown; field++) {
    lines.push(TAB);
    lines.pushNumber(fields[field]);
  }
  for (let at = from; at < to; at++) {
    lines.push(at === from ? TAB : SPACE);
    lines.pushNumber(table.neighbours[at]);
  }
  lines.push(LINE_FEED);
}

/** The table as text, a block for each group, so that one ranged read finds any word. */
export function groupBlocks(table: TypeTable): Buffer[] {
  const groups = Array.from({ length: GROUPS }, () => new ByteList(0));
  for (let row = 0; row < table.ids.length; row++) writeLine(table, row, groups[groupOf(table.ids[row])]);
  return groups.map(({ written }) => written);
}

export function findInBlock(block: string, word: string): WordType {
  const line = block.split("\n").find((each) => each.startsWith(`${word}\t`));
  return line ? typeOfLine(line) : unseenType(word);
}

export function typeOfLine(line: string): WordType {
  const fields = line.split("\t");
  const [count, capitalised = 0, background = 0, foreign = 0, flags = 0, cooccurrences = 0] = fields
    .slice(1, 7)
    .map(Number);
  const neighbours = Int32Array.from(fields[7]?.split(" ") ?? [], Number);
  return {
    word: fields[0],
    count,
    capitalised,
    background,
    foreign,
    keep: (flags & KEPT) !== 0,
    inDictionary: (flags & IN_DICTIONARY) !== 0,
    cooccurrences,
    neighbours,
  };
}
