import { FormNotes } from "../context/form-notes.js";
import { Usage } from "../context/usage.js";
import type { Finding } from "../judge/judge.js";
import type { Change, Editor } from "./change.js";
import { restoreCase } from "./restore-case.js";

export type MapEntry = Pick<Finding, "correction" | "kind" | "confidence">;

/** Replaces every word that the map holds, without a look at its context. */
export class MapEditor implements Editor {
  private readonly words: FormNotes<MapEntry | undefined>;

  constructor(
    map: Pick<ReadonlyMap<string, MapEntry>, "get">,
    private readonly usage = new Usage(),
  ) {
    // A list keeps its curly apostrophes, where the tokenizer makes them plain.
    this.words = new FormNotes(
      (word) => map.get(word) ?? (word.includes("'") ? map.get(word.replaceAll("'", "’")) : undefined),
      usage,
    );
  }

  changesIn(block: Buffer): Change[] {
    const { words } = this;
    const { tokenizer } = words;
    words.tokenize(block);
    const changes: Change[] = [];
    for (let token = 0; token < tokenizer.count; token++) {
      const entry = words.of(token);
      if (!entry) continue;
      const [start, end] = [tokenizer.start[token], tokenizer.end[token]];
      const suggestions = [restoreCase(block.toString("utf8", start, end), entry.correction, this.usage.dotless)];
      changes.push({ start, end, action: "correct", kind: entry.kind, confidence: entry.confidence, suggestions });
    }
    return changes;
  }
}
