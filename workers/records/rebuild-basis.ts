import { bytesOf, type Input } from "../../pipeline/job/inputs.js";
import type { Decision } from "../../pipeline/run/decisions.js";
import { StoredRun } from "../../pipeline/run/stored-run.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { hashOf, sha256Of } from "../../storage/objects.js";
import { DecisionLog } from "./decisions.js";
import type { Basis, Lexicon, StoredLexicon } from "./lexicons.js";
import { findStored } from "./stored-inputs.js";

/** All that a rebuild would read, as it is now. */
export interface Ingredients {
  definition: Lexicon;
  inputs: Input[];
  decisions: Decision[];
  basis: Basis;
}

export async function ingredientsOf(store: ObjectStore, lexicon: StoredLexicon): Promise<Ingredients> {
  const definition = await lexicon.get();
  const inputs = await findStored(store, definition.sources, definition, true);
  const decisions = (await new DecisionLog(store, lexicon.prefix).current()).map(
    ({ time: _, ...decision }) => decision,
  );
  const basis = {
    settings: hashOf([definition.options, decisions, inputs.map(({ key, role, size }) => [key, role, size])]),
    sources: hashOf(inputs.map(({ version }) => version)),
  };
  return { definition, inputs, decisions, basis };
}

/** Whether a rebuild would only repeat the newest version. Not the latest, so that a rollback holds until a change. */
export async function isUnchanged(store: ObjectStore, lexicon: StoredLexicon): Promise<boolean> {
  const newest = await lexicon.findNewest();
  if (!newest) return false;
  const { inputs, basis } = await ingredientsOf(store, lexicon);
  if (basis.settings !== newest.basis.settings) return false;
  if (basis.sources === newest.basis.sources) return true;
  // The same names and sizes, but some were written again: only their bytes can tell.
  const { manifest } = await StoredRun.open(store.location, lexicon.runPrefix(newest));
  // The run has no hash of an archive or of a file that it passed over, so with those a rebuild has to tell.
  if (manifest.inputs.length < inputs.length) return false;
  for (const [i, input] of inputs.entries())
    if (manifest.inputs[i].sha256 !== (await sha256Of(bytesOf(input, store.location)))) return false;
  return true;
}
