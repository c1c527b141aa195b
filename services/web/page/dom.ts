export type Child = Node | string | false | null | undefined;

const present = (children: Child[]): (Node | string)[] => children.filter((child): child is Node | string => !!child);

/** Makes an element. Strings only ever become text, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...present(children));
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export const hint = (...children: Child[]): HTMLElement => el("p", { className: "hint" }, ...children);
export const row = (...children: Child[]): HTMLElement => el("div", { className: "row" }, ...children);
export const link = (href: string, ...children: Child[]): HTMLAnchorElement => el("a", { href }, ...children);

/** A user's words, which may run right to left. */
export const word = (text: string, className = ""): HTMLElement => el("bdi", { className }, text);

export function section(title: string, ...children: Child[]): HTMLElement {
  return el("section", { ariaLabel: title }, el("h2", {}, title), ...children);
}

export function field(label: string, control: HTMLElement, help?: string): HTMLElement {
  return el(
    "div",
    { className: "field" },
    el("label", {}, el("span", {}, label), control),
    help && el("small", {}, help),
  );
}

export function select(choices: string[], chosen = choices[0]): HTMLSelectElement {
  return el(
    "select",
    {},
    ...choices.map((value) => el("option", { value, selected: value === chosen }, value || "default")),
  );
}

/** A title that starts with # is that of a column of numbers. */
export function table(titles: string[], rows: Child[][]): HTMLElement {
  const classOf = (column: number): string => (titles[column].startsWith("#") ? "number" : "");
  const head = titles.map((title, column) => el("th", { className: classOf(column) }, title.replace(/^#/, "")));
  const body = rows.map((cells) => el("tr", {}, ...cells.map((cell, i) => el("td", { className: classOf(i) }, cell))));
  return el(
    "div",
    { className: "scrolls" },
    el("table", {}, el("thead", {}, el("tr", {}, ...head)), el("tbody", {}, ...body)),
  );
}

export const count = (value: number): string => value.toLocaleString("en");
export const percent = (share: number): string => `${Math.round(share * 100)}%`;
export const when = (time: string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
