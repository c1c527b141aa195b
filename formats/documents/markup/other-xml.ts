import type { Dialect } from "./dialect.js";
import type { Element } from "./element.js";
import { Flow, type Role, roleTable } from "./flow.js";

/** Names, in lower case, that mean the same in most vocabularies: DocBook, JATS, DITA, feeds and corpora. */
const ROLES = roleTable({
  block: "p para title li item entry td th note footnote fn",
  line: "br lb",
  token: "w tok token",
  inline: "i b u em strong hi emphasis italic bold sc span sup sub",
  kept: "sic",
  omitted: `teiheader mets mods svg metadata meta script style pre programlisting screen codeblock preformat synopsis id guid url uri
    loc email lemma sha1 username`,
  code: `code tt literal codeph monospace filename command function varname userinput computeroutput math formula
    tex-math inline-formula disp-formula`,
});

/** @param textElements if there are any, only the text inside these is prose */
export function otherXml(textElements: string[]): Dialect {
  const isChosen = (element: Element | undefined): boolean =>
    element !== undefined && (textElements.includes(element.name) || isChosen(element.parent));
  const roleOf = (element: Element): Role => {
    if (textElements.includes(element.name)) return "block";
    return element.attribute("break") === "no" ? "joint" : (ROLES.get(element.name.toLowerCase()) ?? "mixed");
  };
  return {
    handlerFor(prose, markup) {
      const flow = new Flow(prose, markup, { roleOf });
      if (textElements.length === 0) return flow;
      return {
        mayCutBefore: (element) => flow.mayCutBefore(element),
        open: (element) => flow.open(element),
        close: (element) => flow.close(element),
        text: (node, parent) => isChosen(parent) && flow.text(node, parent),
      };
    },
  };
}
