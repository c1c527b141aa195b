import { isInputError } from "../../core/input-error.js";
import { formatOf, isList } from "../../formats/input-format.js";
import type { CleanOptions } from "../options.js";
import { type Input, peekInput } from "./inputs.js";

const MOST_OPENED = 12;

/** False only if every input is a list. A file that cannot be read is left for the count stage to report. */
export async function mayHaveText(inputs: Input[], home: string, options: CleanOptions): Promise<boolean> {
  const own = inputs.filter(({ role }) => role === "input");
  if (own.length > MOST_OPENED) return true;
  for (const input of own) {
    try {
      const source = await peekInput(input, home, options.encoding);
      if (!isList(formatOf(source, options))) return true;
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  }
  return false;
}
