import { fileURLToPath } from "node:url";

import { InputError } from "../../core/input-error.js";
import { type Judge, timesSeen } from "../../core/judge/judge.js";
import { folded } from "../../core/words.js";
import { once } from "../once.js";

import type { Decision } from "../run/decisions.js";
import { type Explain, type Explanation, loadExplainer } from "../run/explain.js";
import { judgesFor } from "../run/model.js";
import { FILES, type Manifest, type StoredFinding } from "../run/run-format.js";
import { StoredRun } from "../run/stored-run.js";
import type { Editing, EditorSource } from "../text/editors.js";
import { asWordError, type LookedUp, lookUpListed, suggestionFor, type WordError } from "./look-up.js";
import type { ApplyTextOptions, CorrectTextOptions, EditedText, Run } from "./run.js";

const DECIDED: Record<Decision["verdict"], string> = {
  accept: "accepted in review",
  reject: "rejected in review, so it stays as it is",
  context: "left to its context in review, so only correct changes it",
};

/** The costly parts that no decision changes. */
interface Loaded {
  findings: () => Promise<StoredFinding[]>;
  judge: () => Promise<Judge>;
  explainer: () => Promise<Explain>;
}

const loadedFrom = (stored: StoredRun): Loaded => ({
  findings: once(() => stored.findings()),
  judge: once(async () => (await judgesFor(await stored.model())).judge),
  explainer: once(() => loadExplainer(stored)),
});

function checkText(text: unknown, name: string): void {
  if (typeof text !== "string") throw new InputError(`${name}: expected a string.`);
}

/** What the library, the command line and the API do with a run. Each method loads its code when it is first called. */
export class OpenRun implements Run {
  readonly manifest: Manifest;
  private readonly reviewed = once(async () => {
    const { ReviewedRun } = await import("../review/reviewed-run.js");
    return new ReviewedRun(this.stored, await this.loaded.findings(), this.decisions);
  });
  private readonly editors = {
    apply: once(() => this.loadEditor("apply")),
    correct: once(() => this.loadEditor("correct")),
  };

  constructor(
    private readonly stored: StoredRun,
    private readonly decisions: Decision[] = [],
    private readonly loaded = loadedFrom(stored),
  ) {
    this.manifest = stored.manifest;
  }

  static async at(location: string, prefix = ""): Promise<OpenRun> {
    return new OpenRun(await StoredRun.open(location, prefix));
  }

  /** The same run after a review, without loading it again. */
  after(decisions: Decision[]): OpenRun {
    return new OpenRun(this.stored, decisions, this.loaded);
  }

  async lookup(word: string): Promise<LookedUp> {
    checkText(word, "word");
    const run = await this.reviewed();
    const listed = await lookUpListed(run, word);
    return listed.count > 0 ? listed : { ...listed, error: await suggestionFor(run, await this.loaded.judge(), word) };
  }

  async explain(given: string): Promise<Explanation> {
    checkText(given, "word");
    if (/\S\s+\S/.test(given) && this.manifest.options.method === "learned") return this.explainLine(given);
    const explanation = await (await this.loaded.explainer())(given);
    const word = folded(given.trim());
    const decision = this.decisions.find((each) => each.word === word);
    if (!decision) return explanation;
    const correction = decision.verdict === "accept" ? `, with the correction "${decision.correction}"` : "";
    const { count } = await this.stored.type(word);
    return { ...explanation, verdict: `${word} (${timesSeen(count)}): ${DECIDED[decision.verdict]}${correction}.` };
  }

  async apply(text: string, options: ApplyTextOptions = {}): Promise<EditedText> {
    return this.edit(text, { type: "apply" }, (await import("./run.js")).readApplyOptions(options));
  }

  async correct(text: string, options: CorrectTextOptions = {}): Promise<EditedText> {
    const { format, textField, ...correcting } = (await import("./run.js")).readCorrectOptions(options);
    const edited = await this.edit(text, { type: "correct", ...correcting }, { format, textField });
    return correcting.check ? { ...edited, text } : edited;
  }

  async errors(): Promise<WordError[]> {
    return (await this.reviewed()).findings.map(asWordError);
  }

  /** For the commands that stream whole files. */
  editor(type: Editing["type"]): Promise<EditorSource> {
    return this.editors[type]();
  }

  private async loadEditor(type: Editing["type"]): Promise<EditorSource> {
    return (await import("../text/editors.js")).loadEditor(this.stored, type, this.decisions);
  }

  private async explainLine(given: string): Promise<Explanation> {
    const { explainLine } = await import("../../core/decode/explain-line.js");
    const line = Buffer.from(given);
    const { reading, reasons } = explainLine(line, (await this.editor("correct"))({}).changesIn(line));
    if (!(FILES.decoder in this.manifest.outputs))
      reasons.push("This run has no line decoder, which is only learned from enough noisy text.");
    return { verdict: reading === given ? "The line is left as it is." : `Read as: ${reading}`, reasons, examples: [] };
  }

  private async edit(text: string, editing: Editing, { format, textField }: ApplyTextOptions): Promise<EditedText> {
    checkText(text, "text");
    const { editString } = await import("../../formats/text/edit-string.js");
    const editorFor = await this.editor(editing.type);
    const editor = editorFor(editing.type === "correct" ? editing : {});
    const edited = await editString(text, editor, { inputFormat: format, textField }).catch((error) => {
      // A text that only starts like a document is still a text.
      if (format || textField || !(error instanceof InputError)) throw error;
      return editString(text, editor, { inputFormat: "text" });
    });
    return { text: edited.text, changes: edited.changes.map(({ file: _, outputOffset: __, ...change }) => change) };
  }
}

/** Opens the `--out` of a clean-up: a folder, as a path or a file: URL, or an s3:// prefix. */
export async function openRun(pathOrUrl: string | URL): Promise<Run> {
  const location = pathOrUrl instanceof URL ? pathOrUrl.href : pathOrUrl;
  if (typeof location !== "string" || location === "" || /^https?:\/\//i.test(location))
    throw new InputError(
      "a run is a folder or an s3:// prefix. To open a server's job or lexicon, download it: ciccl jobs download ID --out run",
    );
  const run = await OpenRun.at(location.startsWith("file://") ? fileURLToPath(location) : location);
  // Only what is promised, and as plain functions, which can be passed on.
  return {
    manifest: run.manifest,
    lookup: (word) => run.lookup(word),
    explain: (word) => run.explain(word),
    apply: (text, options) => run.apply(text, options),
    correct: (text, options) => run.correct(text, options),
    errors: () => run.errors(),
  };
}
