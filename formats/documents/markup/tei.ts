import type { Dialect } from "./dialect.js";
import type { Element } from "./element.js";
import { Flow, type Role, roleTable } from "./flow.js";

const ROLES = roleTable({
  block: `TEI text front body back group div p ab head lg sp speaker stage note item label list table row cell figure
    figDesc opener closer salute signed dateline byline trailer argument epigraph castItem titlePart u s entry sense`,
  line: "l lb cb pb",
  token: "w",
  inline: `hi emph seg name persName placeName orgName forename surname rs ref title term date num supplied unclear add
    corr reg expan ex lem damage c pc anchor milestone ptr handShift soCalled`,
  tight: "choice subst app",
  kept: "sic orig abbr am foreign mentioned distinct surplus",
  unknown: "gap g",
  omitted: "teiHeader facsimile standOff fs egXML eg listWit interpGrp spanGrp linkGrp binaryObject",
  code: "formula math code ident gi att val tag idno pron",
  unseen: "del rdg rdgGrp wit fw index",
});

/** In a choice, a reader follows the editor's reading; the source's is left as it is. */
const PASSED_IN_CHOICE = new Set(["sic", "orig", "abbr", "am"]);

function roleOf(element: Element): Role {
  const { name, parent } = element;
  const role = ROLES.get(name) ?? "mixed";
  if (parent?.name === "choice" && PASSED_IN_CHOICE.has(name)) return "unseen";
  if (name === "g" && /EOLhyphen/i.test(element.attribute("ref") ?? "")) return "joint";
  if (name === "w" && /^[IMFY]$/.test(element.attribute("part") ?? "")) return "kept";
  if (role !== "line" && name !== "milestone") return role;
  const isInWord =
    element.attribute("break") === "no" || /^(?:inWord|worddiv|nobreak)$/i.test(element.attribute("type") ?? "");
  return isInWord || (parent?.name === "w" && name !== "l") ? "joint" : role;
}

export const tei: Dialect = { handlerFor: (prose, markup) => new Flow(prose, markup, { roleOf }) };
