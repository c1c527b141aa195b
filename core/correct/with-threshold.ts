import type { Editor } from "./change.js";

/** Turns each correction whose confidence, as the log shows it, is below the threshold into a flag. */
export function withThreshold(editor: Editor, threshold: number): Editor {
  return {
    changesIn: (block, confidences) =>
      editor
        .changesIn(block, confidences)
        .map((change) =>
          Number((change.confidence ?? 1).toFixed(3)) < threshold ? { ...change, action: "flag" } : change,
        ),
  };
}
