import type { Usage } from "../context/usage.js";
import type { Change, Editor } from "./change.js";
import { changesElision, dropsJoiner, removesStutter, restoresDroppedLetters } from "./protected/meant.js";
import { changesNumber } from "./protected/numbers.js";
import { joinsTwoWords, movesLineEnd, touchesHalf, touchesNonProse } from "./protected/pieces.js";
import { changesAcronym, changesCode, changesMixedCase, changesName, onlyAccentsCapitals } from "./protected/shapes.js";
import type { Protection, Site } from "./protected/site.js";

/** These are no errors, so nothing is reported. */
const NEVER_REPORTED: Protection[] = [touchesNonProse, touchesHalf, restoresDroppedLetters, removesStutter];
/** These may be errors, which only a reader can tell. */
const AT_MOST_FLAGGED: Protection[] = [
  movesLineEnd,
  changesNumber,
  joinsTwoWords,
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
/** A text is damaged where this many other words in small letters are corrected, within so many bytes either way. */
const DAMAGE = { corrections: 5, reach: 2000 };
const WORD_START = /[\p{L}\p{M}\p{N}]*$/u;
const WORD_END = /^[\p{L}\p{M}\p{N}]*/u;

function siteOf(block: Buffer, change: Change, isNoisy: boolean, usage: Usage): Site {
  const { start, end, suggestions, kind } = change;
  const before = block.toString("utf8", Math.max(0, start - CONTEXT_BYTES), start);
  const after = block.toString("utf8", end, end + CONTEXT_BYTES);
  const head = before.endsWith(" ") ? "" : (WORD_START.exec(before)?.[0] ?? "");
  const tail = WORD_END.exec(after)?.[0] ?? "";
  const confidence = change.confidence ?? 1;
  return {
    written: head + block.toString("utf8", start, end) + tail,
    replacement: head + suggestions[0] + tail,
    before: before.slice(0, before.length - head.length),
    after: after.slice(tail.length),
    isKnown: kind === "known",
    isSure: confidence >= SURE.anywhere,
    isDamage: isNoisy && confidence >= SURE.damage,
    usage,
  };
}

/** For each change, whether the text around it is full of errors. */
function noiseAround(block: Buffer, changes: Change[]): boolean[] {
  const plain = changes.filter(
    ({ action, kind, start, end }) =>
      action === "correct" &&
      kind !== "known" &&
      /^\P{Lu}[^\p{Lu}\p{N}'’-]*$/u.test(block.toString("utf8", start, end)) &&
      !/\d/.test(block.toString("latin1", start, start + 1)),
  );
  let [first, last] = [0, 0];
  return changes.map(({ start }) => {
    while (first < plain.length && plain[first].start < start - DAMAGE.reach) first++;
    while (last < plain.length && plain[last].start <= start + DAMAGE.reach) last++;
    return last - first >= DAMAGE.corrections;
  });
}

/** Holds any editor to what no edit may touch: see docs/words.md. A change that changes nothing is dropped. */
export function guarded(editor: Editor, usage: Usage): Editor {
  return {
    changesIn(block: Buffer): Change[] {
      const changes = editor.changesIn(block);
      const isNoisy = noiseAround(block, changes);
      return changes.flatMap((change, i) => {
        const site = siteOf(block, change, isNoisy[i], usage);
        const protects = (protection: Protection): boolean => protection(site);
        if (site.written === site.replacement || NEVER_REPORTED.some(protects)) return [];
        return change.action === "correct" && AT_MOST_FLAGGED.some(protects) ? { ...change, action: "flag" } : change;
      });
    },
  };
}
