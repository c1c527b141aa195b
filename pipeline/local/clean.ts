import { InputError, isInputError } from "../../core/input-error.js";
import { hashOf } from "../../storage/objects.js";
import { addressOf } from "../../storage/paths.js";
import { withAffixFiles } from "../job/dictionaries.js";
import type { Input } from "../job/inputs.js";
import { type CleanJob, resultPrefix, WORK_LAYOUT } from "../job/job.js";
import { stagesOf } from "../job/plan.js";
import { planClean } from "../job/plan-clean.js";
import { readableInputs } from "../job/readable-inputs.js";
import { putJob } from "../job/stored-job.js";
import type { CleanOptions } from "../options.js";
import { SIDE_ROLES, type SideRole } from "../roles.js";
import { FILES, type Manifest } from "../run/run-format.js";
import { type Progress, runOnThreads } from "../threads/thread-executor.js";
import { VERSION } from "../version.js";
import { isLocalInput, LocalInputs } from "./local-inputs.js";
import { OutFolder, UNFINISHED } from "./out-folder.js";

export interface LocalRun extends Partial<Record<SideRole, string[]>> {
  inputs: string[];
  out: string;
  options: CleanOptions;
  threads: number;
  onProgress?: (progress: Progress) => void;
}

/** Equal for two runs only if one may go on with the other's work. */
function fingerprint({ options, shards }: CleanJob, inputs: Input[]): string {
  const identity = [
    VERSION,
    WORK_LAYOUT,
    options,
    shards,
    inputs.map(({ name, role, size, version }) => [name, role, size, version]),
  ];
  return hashOf(identity).slice(0, 16);
}

/** An earlier result inside an input folder is no input, and one that is named must not be overwritten. */
function withoutResults(inputs: Input[], out: string): Input[] {
  const results = new Set(Object.values(FILES).map((file) => addressOf(out, file)));
  const kept = inputs.filter((input) => {
    if (!results.has(addressOf(input.location ?? out, input.key))) return true;
    if (input.pathInFolder !== undefined) return false;
    throw new InputError(
      `${input.name}: this input would be overwritten by the result. Copy it elsewhere, or choose another --out.`,
    );
  });
  if (kept[0]?.role !== "input")
    throw new InputError("there is nothing to clean but the earlier result. Name a frequency list or a text.");
  return kept;
}

export function cleanLocally(run: LocalRun): Promise<Manifest> {
  return LocalInputs.with(async (local) => {
    let inputs = await local.find(run.inputs);
    const named = { ...run, dictionary: await withAffixFiles(run.dictionary ?? [], isLocalInput) };
    for (const role of SIDE_ROLES) inputs = inputs.concat(await local.find(named[role] ?? [], role));
    const out = await OutFolder.claim(run.out);
    const { location } = out.store;
    try {
      const readable = await readableInputs(withoutResults(inputs, location), location, run.options, local.spool);
      const planned = await planClean(readable, run.options, location);
      const name = fingerprint(planned.job, readable.inputs);
      const prefix = `${UNFINISHED}${name}/`;
      await out.keepOnly(name);
      await putJob(out.store, prefix, planned);
      await runOnThreads({ location, prefix }, stagesOf(planned.job), run.threads, run.onProgress);
      return await out.replaceWith(resultPrefix(prefix));
    } catch (error) {
      await out.release(!isInputError(error)).catch(() => {});
      throw error;
    }
  });
}
