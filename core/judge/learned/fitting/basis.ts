import type { TypeTable } from "../../../lexicon/type-table.js";
import type { Material } from "../../fitting.js";
import type { Foundation, LearnedSettings } from "../model.js";
import type { Selection } from "./selection.js";

/** All that a fit learns from but the bigrams, as data that can be stored. */
export interface Basis {
  foundation: Foundation;
  /** The vocabulary's words, in its order. */
  types: TypeTable;
  known: Material["known"];
  /** How many types the whole list has. */
  listTypes: number;
}

export function basisOf(
  selection: Selection,
  settings: LearnedSettings,
  { types, known }: Omit<Material, "bigrams">,
): Basis {
  const sorted = selection.sorted(types);
  return {
    foundation: { ...settings, units: selection.units, vocabulary: selection.vocabularyOf(sorted) },
    types: sorted,
    known,
    listTypes: selection.types,
  };
}
