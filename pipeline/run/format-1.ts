import { takeCensus } from "../../core/lexicon/census.js";
import { tableOf, type WordType } from "../../core/lexicon/type-table.js";
import type { CleanOptions } from "../options.js";
import { fittingFor } from "./fitting-for.js";
import type { StoredModel } from "./model.js";

/**
 * The model of a format 1 run, as format 2 has it. A rule method's is the same in both. The learned one mirrored classes
 * that are gone, so it is fitted again from the run's own types and bigrams. The run's findings stay as they were stored.
 * @param stored its model.bin, of which only the method, the bigrams and the known errors are read
 */
export async function modelOfFormat1(
  stored: StoredModel,
  options: CleanOptions,
  readTypes: () => Promise<WordType[]>,
): Promise<StoredModel> {
  if (stored.fitted.method !== "learned") return stored;
  const types = await readTypes();

  const fitting = fittingFor(options, takeCensus(tableOf(types), []));
  const { model } = fitting.fit({
    types: tableOf(types.filter(fitting.selects)),
    bigrams: stored.fitted.contexts?.bigrams ?? new Int32Array(0),
    known: stored.known,
  });
  return { fitted: model, known: stored.known };
}
