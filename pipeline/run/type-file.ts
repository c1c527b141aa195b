import { GROUPS, groupOf, wordId } from "../../core/anagram/anagram-key.js";
import { type TypeTable, typeAt, unseenType, type WordType } from "../../core/lexicon/type-table.js";

const KEPT = 1;
const IN_DICTIONARY = 2;

/** word, count, capitalised, background, foreign, flags, co-occurrences, neighbours; trailing zeros are left off. */
function lineOf(type: WordType): string {
  const { word, count, capitalised, background, foreign, keep, inDictionary, cooccurrences, neighbours } = type;
  const fields = [
    capitalised,
    background,
    foreign,
    (keep ? KEPT : 0) | (inDictionary ? IN_DICTIONARY : 0),
    cooccurrences,
    neighbours.length > 0 ? neighbours.join(" ") : 0,
  ];
  while (fields.at(-1) === 0) fields.pop();
  return fields.length === 0 ? `${word}\t${count}\n` : `${word}\t${count}\t${fields.join("\t")}\n`;
}

/** The table as text, a block for each group, so that one ranged read finds any word. */
export function groupBlocks(table: TypeTable): Buffer[] {
  const groups = Array.from({ length: GROUPS }, (): string[] => []);
  for (let row = 0; row < table.words.length; row++)
    groups[groupOf(wordId(table.words[row]))].push(lineOf(typeAt(table, row)));
  return groups.map((lines) => Buffer.from(lines.join("")));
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
