import type { Usage } from "../context/usage.js";
import type { Change, Editor } from "./change.js";
import { changesElision, dropsJoiner, removesStutter, restoresDroppedLetters } from "./protected/meant.js";
import { changesNumber } from "./protected/numbers.js";
import { dropsSpace, joinsTwoWords, movesLineEnd, touchesHalf, touchesNonProse } from "./protected/pieces.js";
import { changesAcronym, changesCode, changesMixedCase, changesName, onlyAccentsCapitals } from "./protected/shapes.js";
import type { Protection, Site } from "./protected/site.js";

/** These are no errors, so nothing is reported. */
const NEVER_REPORTED: Protection[] = [touchesNonProse, touchesHalf, restoresDroppedLetters, removesStutter];
/** These may be errors, which only a reader can tell. */
const AT_MOST_FLAGGED: Protection[] = [
  movesLineEnd,
  changesNumber,
  joinsTwoWords,
  dropsSpace,
  changesAcronym,
  changesMixedCase,
  changesCode,
  changesName,
  onlyAccentsCapitals,
  changesElision,
  dropsJoiner,
];

const CONTEXT_BYTES = 100;
const SURE = { damage: 0.9, anywhere: 0.99 };
/**
 * Noise is the number of corrections within `reach` bytes either way that no protection objects to. From `some`, a sure
 * change is taken to mend damage; from `heavy`, any change is. A careless typist reaches the figures for a noisy corpus.
 */
const NOISE = { reach: 2000, inNoisyCorpus: { some: 3, heavy: 8 }, inCleanCorpus: { some: 14, heavy: 24 } };
const WORD_START = /[\p{L}\p{M}\p{N}\p{Co}\ufffd]*$/u;
const WORD_END = /^[\p{L}\p{M}\p{N}\p{Co}\ufffd]*/u;

function siteOf(block: Buffer, change: Change, usage: Usage): Site {
  const { start, end, suggestions, kind } = change;
  const before = block.toString("utf8", Math.max(0, start - CONTEXT_BYTES), start);
  const after = block.toString("utf8", end, end + CONTEXT_BYTES);
  const head = before.endsWith(" ") ? "" : (WORD_START.exec(before)?.[0] ?? "");
  const tail = WORD_END.exec(after)?.[0] ?? "";
  return {
    written: head + block.toString("utf8", start, end) + tail,
    replacement: head + suggestions[0] + tail,
    before: before.slice(0, before.length - head.length),
    after: after.slice(tail.length),
    isKnown: kind === "known",
    isSure: (change.confidence ?? 1) >= SURE.anywhere,
    isDamage: false,
    usage,
  };
}

function allowed(change: Change, site: Site): Change | undefined {
  const protects = (protection: Protection): boolean => protection(site);
  if (site.written === site.replacement || NEVER_REPORTED.some(protects)) return undefined;
  return change.action === "correct" && AT_MOST_FLAGGED.some(protects) ? { ...change, action: "flag" } : change;
}

/** For each change, how many of the corrections lie within reach. */
function noiseAround(changes: Change[], corrections: Change[]): number[] {
  let [first, last] = [0, 0];
  return changes.map(({ start }) => {
    while (first < corrections.length && corrections[first].start < start - NOISE.reach) first++;
    while (last < corrections.length && corrections[last].start <= start + NOISE.reach) last++;
    return last - first;
  });
}

/** Holds any editor to what no edit may touch: see docs/words.md. A change that changes nothing is dropped. */
export function guarded(editor: Editor, usage: Usage): Editor {
  const { some, heavy } = usage.isNoisy ? NOISE.inNoisyCorpus : NOISE.inCleanCorpus;
  return {
    changesIn(...given: Parameters<Editor["changesIn"]>): Change[] {
      const [block] = given;
      const changes = editor.changesIn(...given);
      const strict = changes.map((change) => allowed(change, siteOf(block, change, usage)));
      const noise = noiseAround(
        changes,
        changes.filter(({ kind }, i) => strict[i]?.action === "correct" && kind !== "known"),
      );
      return changes.flatMap((change, i) => {
        const isDamage = noise[i] >= ((change.confidence ?? 1) >= SURE.damage ? some : heavy);
        if (strict[i] === change || !isDamage) return strict[i] ?? [];
        return allowed(change, { ...siteOf(block, change, usage), isDamage }) ?? [];
      });
    },
  };
}
