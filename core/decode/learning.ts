import type { Editor } from "../correct/change.js";
import { isWorthMaking, type Odds } from "./confidence.js";
import { type Edit, edited, wordsOf } from "./edits.js";
import { byLine, hinted, type Line } from "./hints.js";
import type { LineDecoder } from "./line-decoder.js";
import { linesOf } from "./lines.js";
import { keyOfLine, type Reading } from "./model.js";
import { PARTS } from "./rounds.js";
import { countRules, type RuleCounts } from "./rule-counts.js";
import { TUNING } from "./tuning.js";

export const partOf = (line: string): number => keyOfLine(line) & (PARTS - 1);

/** Has the word-by-word corrector read the lines, each as a paragraph of its own. */
export function withHints(texts: string[], first: Editor): Line[] {
  const block = Buffer.from(texts.join("\n\n"));
  const sources = linesOf(block);
  const changes = byLine(sources, first.changesIn(block));
  return sources.map((source, i) => hinted(block, source, changes[i]));
}

/**
 * The first reading's corrections, to start from. Those between two common words (be, he) are left out: if they were
 * wrong, the language model would lose the contexts that show it, and each round would make more of them.
 */
function firstProposals(lines: Line[]): (Edit & Odds)[][] {
  const counts = new Map<string, number>();
  for (const { text } of lines) for (const word of wordsOf(text)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const countOf = (word: string): number => counts.get(word.toLowerCase()) ?? 0;
  return lines.map(({ text, hints }) =>
    hints.flatMap(({ start, end, corrects, suggestions: [read] }) => {
      const isRival = countOf(text.slice(start, end)) > TUNING.rivalCount + TUNING.rivalShare * countOf(read);
      return corrects && !isRival ? { start, end, text: read, right: TUNING.firstRight, faulty: 1 } : [];
    }),
  );
}

/** @param decoder without it, the lines are taken as the first reading left them */
export function readingOf(lines: Line[], decoder?: LineDecoder): Reading {
  const rules: RuleCounts = new Map();
  let repairs = 0;
  const proposals = decoder?.read(lines) ?? firstProposals(lines);
  const readings = lines.map(({ text }, i) => {
    for (const proposal of proposals[i]) {
      if (proposal.right >= TUNING.leastTaught) countRules(text, proposal, proposal.right, rules);
      if (proposal.right >= TUNING.clearRepair) repairs++;
    }
    return edited(text, proposals[i].filter(isWorthMaking));
  });
  return { keys: lines.map(({ text }) => keyOfLine(text)), lines: readings, rules: [...rules], repairs };
}
