import type { Editor } from "../../core/correct/change.js";
import { MapEditor, type MapEntry } from "../../core/correct/map-editor.js";
import { InputError } from "../../core/input-error.js";
import type { CorrectOptions } from "../options.js";
import { type Decision, rejectedWords, reviewed } from "../run/decisions.js";
import { correctorFor, judgesFor } from "../run/model.js";
import type { StoredRun } from "../run/stored-run.js";

export type Editing = { type: "apply" } | ({ type: "correct" } & CorrectOptions);

/** Makes an editor for each use; the costly loading is done once. */
export type EditorSource = (options: Partial<CorrectOptions>) => Editor;

export async function loadEditor(
  run: StoredRun,
  type: Editing["type"],
  decisions: Decision[] = [],
): Promise<EditorSource> {
  const findings = reviewed(await run.findings(), decisions);
  if (type === "apply") {
    const editor = new MapEditor(
      new Map(findings.filter((finding) => finding.safe).map((finding): [string, MapEntry] => [finding.typo, finding])),
    );
    return () => editor;
  }
  const { method } = run.manifest.options;
  if (method !== "learned") {
    throw new InputError(
      `this run was made with --method ${method}, which learns no error model. Use ciccl apply, or make the run with the default method.`,
    );
  }
  const kept = run.manifest.inputs.some((input) => input.role === "keep") ? await run.words((type) => type.keep) : [];
  const corrector = correctorFor(judgesFor(await run.model()), findings, [...kept, ...rejectedWords(decisions)]);
  const { thresholds } = await run.patterns();
  return ({ realWords = false, check = false }) => ({
    changesIn: (block) => {
      corrector.settings = { thresholds, realWords: realWords ? "correct" : check ? "flag" : "ignore" };
      return corrector.changesIn(block);
    },
  });
}
