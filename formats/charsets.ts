import { createRequire } from "node:module";
import type iconv from "iconv-lite";

let loaded: typeof iconv | undefined;

/** iconv-lite, which is loaded when it is first needed. Most text is UTF-8, and never needs it. */
export function charsets(): typeof iconv {
  loaded ??= createRequire(import.meta.url)("iconv-lite") as typeof iconv;
  return loaded;
}
