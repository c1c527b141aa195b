import { Gap } from "../context/chunk-words.js";
import { FormNotes } from "../context/form-notes.js";
import type { Tokenizer } from "../context/tokenizer.js";
import type { Finding } from "../judge/judge.js";
import type { Change, Editor } from "./change.js";
import { restoreCase } from "./restore-case.js";

export type MapEntry = Pick<Finding, "correction" | "kind" | "confidence">;

const isHyphenated = (gap: number): boolean => gap === Gap.hyphen || gap === Gap.hyphenatedLine;

/** Whether the token may be half of a word that a line break split. */
export function besideHyphen({ gap, count }: Tokenizer, token: number): boolean {
  return isHyphenated(gap[token]) || (token + 1 < count && isHyphenated(gap[token + 1]));
}

/** Replaces every word that the map holds, without a look at its context. */
export class MapEditor implements Editor {
  private readonly words: FormNotes<MapEntry | undefined>;

  constructor(map: ReadonlyMap<string, MapEntry>) {
    // A list keeps its curly apostrophes, where the tokenizer makes them plain.
    this.words = new FormNotes((word) => map.get(word) ?? map.get(word.replaceAll("'", "’")));
  }

  changesIn(block: Buffer): Change[] {
    const { words } = this;
    const { tokenizer } = words;
    words.tokenize(block);
    const changes: Change[] = [];
    for (let token = 0; token < tokenizer.count; token++) {
      const entry = words.of(token);
      if (!entry || (entry.kind !== "known" && besideHyphen(tokenizer, token))) continue;
      const [start, end] = [tokenizer.start[token], tokenizer.end[token]];
      const suggestions = [restoreCase(block.toString("utf8", start, end), entry.correction)];
      changes.push({ start, end, action: "correct", kind: entry.kind, confidence: entry.confidence, suggestions });
    }
    return changes;
  }
}
