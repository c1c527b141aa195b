import type { Dialect } from "./dialect.js";
import type { Element } from "./element.js";
import { Flow, type FlowRules, type Role } from "./flow.js";
import { CODE_ELEMENTS, INLINE_ELEMENTS, OMITTED_ELEMENTS } from "./html-elements.js";

/** Highlighters and typesetters mark code and mathematics by class. */
const CODE_CLASS = /(?:^|\s)(?:math|katex|MathJax|sourceCode|hljs|notranslate)(?:\s|$)/;

function roleInHtml(element: Element): Role {
  const { name } = element;
  if (name === "br") return "line";
  if (CODE_ELEMENTS.has(name)) return "code";
  if (OMITTED_ELEMENTS.has(name)) return "omitted";
  if (name === "span" && CODE_CLASS.test(element.attribute("class") ?? "")) return "code";
  if (name === "del") return "unseen";
  if (name === "abbr" || name === "acronym") return "kept";
  return INLINE_ELEMENTS.has(name) ? "inline" : "block";
}

export const html: Dialect = {
  html: true,
  handlerFor: (prose, markup) => new Flow(prose, markup, { roleOf: roleInHtml }),
};

const HOCR: FlowRules = {
  roleOf(element) {
    const classes = element.attribute("class") ?? "";
    if (/\bocrx?_word\b/.test(classes)) return "token";
    if (/\bocrx?_(?:line|header|caption|textfloat)\b/.test(classes)) return "line";
    // Tesseract can list the other readings of each character inside the word.
    if (/\bocr_symbol\b/.test(classes) || /^(?:lstm_choices|timestep|choice)_/.test(element.attribute("id") ?? ""))
      return "unseen";
    return element.name === "title" ? "omitted" : roleInHtml(element);
  },
  confidenceOf: (element) => Number(/\bx_wconf\s+([\d.]+)/.exec(element.attribute("title") ?? "")?.[1]) / 100,
};

export const hocr: Dialect = { html: true, handlerFor: (prose, markup) => new Flow(prose, markup, HOCR) };
