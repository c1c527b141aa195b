import { useState } from "preact/hooks";
import { counted } from "../../../../core/counted.js";
import type { EditedText } from "../../../../pipeline/library/run.js";
import type { MarkedPart } from "../../../../pipeline/text/marked-text.js";
import type { JobStatus } from "../../../../workers/records/job-status.js";
import { call } from "../api.js";
import { Form, textOf } from "../parts/controls.js";
import { DropZone, useChosenFiles } from "../parts/drop-zone.js";
import { type Parent, Section, type View } from "../parts/layout.js";
import { newUploadFolder } from "../parts/uploads.js";
import { MarkedText } from "./marked-text.js";
import { pathOfRun, type RunName } from "./run-name.js";

interface Outcome extends EditedText {
  parts: MarkedPart[];
  runPath: string;
}

/** The server counts bytes of UTF-8. */
function partsOf(text: string, changes: EditedText["changes"]): MarkedPart[] {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  const bytes = encoder.encode(text);
  const parts: MarkedPart[] = [];
  let done = 0;
  for (const change of changes) {
    parts.push(decoder.decode(bytes.subarray(done, change.offset)), change);
    done = change.offset + encoder.encode(change.original).length;
  }
  return [...parts, decoder.decode(bytes.subarray(done))];
}

function tallyOf({ changes }: EditedText): string {
  if (changes.length === 0) return "Nothing to correct.";
  const flagged = changes.filter(({ action }) => action === "flag").length;
  const doubts = flagged > 0 ? `, and ${counted(flagged, "doubtful word")}` : "";
  return `${counted(changes.length - flagged, "correction")}${doubts}. Choose one to see why.`;
}

function WholeFiles({ run, type }: { run: RunName; type: string }): View {
  const [open, setOpen] = useState(false);
  const chosen = useChosenFiles();
  async function submit(): Promise<void> {
    const job = await call<JobStatus>("POST", "/jobs", { type, run, inputs: await chosen.upload(newUploadFolder()) });
    location.hash = `/jobs/${job.id}`;
  }
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Whole files instead</summary>
      {open && (
        <Form label="Correct the files" action={submit}>
          <DropZone chosen={chosen} />
        </Form>
      )}
    </details>
  );
}

/** Its children are further fields of its form. */
export function PasteBox({ run, method, children }: Parent & { run: RunName; method: string }): View {
  const [outcome, setOutcome] = useState<Outcome>();
  const [safeOnly, setSafeOnly] = useState(false);
  // Only the learned method can weigh a context.
  const type = safeOnly || method !== "learned" ? "apply" : "correct";
  async function correct(fields: FormData): Promise<void> {
    const [text, runPath] = [textOf(fields, "text"), pathOfRun(run)];
    const edited = await call<EditedText>("POST", `${runPath}/${type}`, { text, format: "text" });
    setOutcome({ ...edited, parts: partsOf(text, edited.changes), runPath });
  }
  return (
    <Section title="Correct a text">
      <Form label="Correct" action={correct} class="paste">
        <textarea name="text" required rows={4} aria-label="Text" placeholder="Paste a text" dir="auto" />
        {children}
        {method === "learned" && (
          <label>
            <input type="checkbox" checked={safeOnly} onChange={() => setSafeOnly(!safeOnly)} /> Safe corrections only
          </label>
        )}
      </Form>
      <p class="hint outcome" role="status">
        {outcome && tallyOf(outcome)}
      </p>
      {outcome && outcome.changes.length > 0 && (
        <div class="corrected">
          <MarkedText parts={outcome.parts} runPath={outcome.runPath} labelled />
          <details>
            <summary>As plain text, to copy</summary>
            <textarea readOnly rows={4} aria-label="Corrected" dir="auto" value={outcome.text} />
          </details>
        </div>
      )}
      <WholeFiles run={run} type={type} />
    </Section>
  );
}
