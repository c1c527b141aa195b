import type { FormatName } from "./document-format.js";
import { withoutEmbeddedMarkup } from "./embedded-markup.js";
import type { Layers } from "./model/placed-changes.js";
import type { Prose } from "./model/prose.js";

/** In these, an angle bracket or a backtick is a token, or a speck on the page. */
const WITHOUT_MARKUP_IN_TEXT = new Set<FormatName>(["alto", "page", "hocr", "folia", "conllu", "vertical"]);

export function layersOf(prose: Prose, format: FormatName): Layers {
  const inner = WITHOUT_MARKUP_IN_TEXT.has(format) ? undefined : withoutEmbeddedMarkup(prose);
  return inner ? [prose, inner] : [prose];
}

/** What there is to count in a section. */
export const textIn = (prose: Prose, format: FormatName): Buffer => (layersOf(prose, format).at(-1) as Prose).text;
