import { listOf } from "./runs.js";
import { SMALL_LIST } from "./small-list.js";

/** Each reads "li" for "h". */
export const MISREAD = { wliether: "whether", anotlier: "another", togetlier: "together" };

/** With `SCANNED_OPTIONS`, its errors are those of the small list, `MISREAD`, and "bather", which is spelt like a word. */
export const SCANNED_LIST =
  SMALL_LIST +
  listOf({ whether: 400, another: 400, together: 400, wliether: 2, anotlier: 1, togetlier: 1 }) +
  listOf({ father: 3000, bather: 6, battle: 300 });

export const SCANNED_OPTIONS = { method: "paper", maxDistance: 2 };
