import { InputError, quoted } from "../../../core/input-error.js";
import type { Warn } from "../../bytes.js";
import { fieldsOf, type TextFormat } from "../document-format.js";

const MOST_LISTED = 20;

/** `messages[].content` and `messages[*].content` are other ways to write `messages.content`. */
const pathOf = (field: string): string => field.replace(/\[\*?\]/g, "");

export function missingFields(wanted: string[], present: Iterable<string>, noun = "field"): string {
  const listed = [...present].slice(0, MOST_LISTED).map(quoted).join(", ");
  return `no record has text in a ${noun} ${wanted.map(quoted).join(" or ")}. Name the ${noun} with --text-field; there ${listed ? `are ${listed}` : "is none with text"}`;
}

/** Keeps count of the records of a data set, and of those that lack the text. */
export class FieldTally {
  records = 0;
  lacking = 0;
  /** The wanted fields that some record has. */
  readonly found = new Set<string>();
  readonly others = new Set<string>();

  constructor(readonly wanted: string[]) {}

  get foundNone(): boolean {
    return this.records > 0 && this.found.size === 0;
  }

  noteOther(field: string): void {
    if (this.others.size < MOST_LISTED) this.others.add(field);
  }

  /** For the end of a file. */
  report({ name, warn }: { name: string; warn: Warn }): void {
    if (this.foundNone) throw this.refusal(name);
    this.warn(name, warn);
  }

  refusal(name: string): InputError {
    return new InputError(`${name}: ${missingFields(this.wanted, this.others)}.`);
  }

  warn(place: string, warn: Warn): void {
    const { wanted, found, lacking, records } = this;
    const names = (fields: string[]): string => fields.map(quoted).join(" or ");
    if (lacking > 0)
      warn(`${place}: passed over ${lacking} of ${records} records, which have no text in ${names(wanted)}.`);
    const absent = wanted.filter((field) => !found.has(field));
    if (found.size > 0 && absent.length > 0) warn(`${place}: no record has text in ${names(absent)}.`);
  }
}

export const tallyFor = (format: TextFormat): FieldTally =>
  new FieldTally("layout" in format ? fieldsOf(format) : fieldsOf(format).map(pathOf));
