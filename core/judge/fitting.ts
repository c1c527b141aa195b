import type { BigramRows } from "../context/bigram-counts.js";
import type { TypeTable, WordType } from "../lexicon/type-table.js";
import type { Patterns } from "./judge.js";
import type { KnownEntry } from "./user-words.js";

/** What a method is given to learn from. */
export interface Material {
  /** The types that it selected, in any order. */
  types: TypeTable;
  bigrams: BigramRows;
  known: KnownEntry[];
}

export interface Fitted<Model> {
  model: Model;
  variations: Patterns["variations"];
  warnings: string[];
}

/** A method's plan for one list. It sees only the types that it selects, which bounds its memory. */
export interface Fitting<Model> {
  selects(type: WordType): boolean;
  fit(material: Material): Fitted<Model>;
}
