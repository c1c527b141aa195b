import type { Editor } from "../correct/change.js";
import { isWorthMaking } from "./confidence.js";
import { edited } from "./edits.js";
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

/** @param decoder without it, the lines are taken as the first reading left them */
export function readingOf(lines: Line[], decoder?: LineDecoder): Reading {
  const rules: RuleCounts = new Map();
  let repairs = 0;
  const decoded = decoder?.read(lines);
  const readings = lines.map((line, i) => {
    const proposals =
      decoded?.[i] ??
      line.hints
        .filter(({ corrects }) => corrects)
        .map(({ start, end, suggestions }) => ({
          start,
          end,
          text: suggestions[0],
          right: TUNING.firstRight,
          faulty: 1,
        }));
    for (const proposal of proposals) {
      if (proposal.right >= TUNING.leastTaught) countRules(line.text, proposal, proposal.right, rules);
      if (proposal.right >= TUNING.clearRepair) repairs++;
    }
    return edited(line.text, proposals.filter(isWorthMaking));
  });
  return { keys: lines.map(({ text }) => keyOfLine(text)), lines: readings, rules: [...rules], repairs };
}
