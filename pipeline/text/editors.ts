import type { Editor } from "../../core/correct/change.js";
import { guarded } from "../../core/correct/guard.js";
import { MapEditor, type MapEntry } from "../../core/correct/map-editor.js";
import { withThreshold } from "../../core/correct/with-threshold.js";
import { offLimitsIn } from "../../core/decode/off-limits.js";
import { SecondReading } from "../../core/decode/second-reading.js";
import { InputError } from "../../core/input-error.js";
import type { LearnedJudge } from "../../core/judge/learned/learned-judge.js";
import type { CorrectOptions } from "../options.js";
import { acceptedErrors, type Decision, rejectedWords, reviewed } from "../run/decisions.js";
import { decoderFor } from "../run/decoder.js";
import { correctorOver, judgesFor } from "../run/model.js";
import type { StoredFinding } from "../run/run-format.js";
import type { StoredRun } from "../run/stored-run.js";
import { usageOf } from "../run/usage.js";

export type Editing = { type: "apply" } | ({ type: "correct" } & CorrectOptions);

/** Makes an editor for each use; the costly loading is done once. */
export type EditorSource = (options: Partial<CorrectOptions>) => Editor;

/** How much of the lexicon is read. A map only changes words of the corpus, and asks only after common ones. */
const USAGE_ROWS = { apply: 30_000, correct: 250_000 };

/** A review can move any chain of corrections, so only a run without one is read line by line. */
async function findingsOf(
  run: StoredRun,
  decisions: Decision[],
): Promise<Pick<ReadonlyMap<string, StoredFinding>, "get" | "has">> {
  if (decisions.length === 0) return run.findingLines();
  return new Map(reviewed(await run.findings(), decisions).map((finding) => [finding.typo, finding]));
}

export async function loadEditor(
  run: StoredRun,
  type: Editing["type"],
  decisions: Decision[] = [],
): Promise<EditorSource> {
  if (type === "correct" && run.manifest.options.method === "learned") run.readAhead();
  const findings = await findingsOf(run, decisions);
  const usage = await usageOf(run, findings, USAGE_ROWS[type]);
  if (type === "apply") {
    const safeEntry = (word: string): MapEntry | undefined => {
      const finding = findings.get(word);
      return finding?.safe ? finding : undefined;
    };
    const editor = new MapEditor({ get: safeEntry }, usage);
    return () => guarded(editor, usage);
  }
  const { method } = run.manifest.options;
  if (method !== "learned") {
    throw new InputError(
      `this run was made with --method ${method}, which learns no error model. Use ciccl apply, or make the run with the default method.`,
    );
  }
  const listed = run.manifest.inputs.some((input) => input.role === "keep") ? await run.words((type) => type.keep) : [];
  const kept = [...listed, ...rejectedWords(decisions)];
  const judges = await judgesFor(await run.model());
  const corrector = correctorOver(judges, findings, kept, usage);
  const { thresholds } = await run.patterns();
  const model = await run.decoder();
  const decoder = model && decoderFor(model, judges);
  const offLimits = offLimitsIn((judges.method as LearnedJudge).model);
  const user = {
    kept: new Set([...kept, ...judges.known.flatMap(([, corrections]) => corrections)]),
    accepted: new Set(acceptedErrors(decisions).map(({ typo }) => typo)),
  };
  return ({ realWords = false, check = false, threshold = 0 }) => {
    const first: Editor = {
      changesIn: (block) => {
        corrector.settings = { thresholds, realWords: realWords ? "correct" : check ? "flag" : "ignore" };
        return corrector.changesIn(block);
      },
    };
    return withThreshold(
      guarded(decoder ? new SecondReading(first, decoder, user, offLimits) : first, usage),
      threshold,
    );
  };
}
