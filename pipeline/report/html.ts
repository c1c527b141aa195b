/** Markup that is ready to be written. Anything else that enters a template is escaped as text. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.reduce((markup, part, i) => markup + markupOf(contents[i - 1]) + part));
}

/** Columns whose heading starts with "#" hold numbers, and are set flush right. */
export function table(headings: string[], rows: Content[][]): Html {
  const classOf = (column: number): string => (headings[column].startsWith("#") ? "number" : "");
  const head = headings.map((heading, column) => html`<th class="${classOf(column)}">${heading.replace("#", "")}</th>`);
  const body = rows.map(
    (cells) => html`<tr>${cells.map((cell, column) => html`<td class="${classOf(column)}">${cell}</td>`)}</tr>`,
  );
  return html`<div class="scrolls"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
