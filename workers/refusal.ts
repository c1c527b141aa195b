import { InputError } from "../core/input-error.js";

/** A request that names something which is not there, or which is in no state for it. */
export class Refusal extends InputError {
  constructor(
    readonly kind: "missing" | "conflict",
    message: string,
  ) {
    super(message);
  }
}
