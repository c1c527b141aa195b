// The report's searchable table. Only one page of rows is ever in the document, which keeps it quick.

type Row = [
  typo: string,
  correction: string,
  confidence: string,
  count: number,
  kind: string,
  safe: number,
  alternatives: string,
];

const PAGE_SIZE = 50;

const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const rows: Row[] = JSON.parse(byId("rows").textContent ?? "[]");
const [search, safeOnly] = [byId<HTMLInputElement>("search"), byId<HTMLInputElement>("safe")];
const [previous, next] = [byId<HTMLButtonElement>("previous"), byId<HTMLButtonElement>("next")];
const kinds = byId<HTMLSelectElement>("kind");
const table = byId("errors").querySelector("table") as HTMLTableElement;
let matches = rows;
let first = 0;

function showFrom(start: number): void {
  first = start;
  const page = matches.slice(first, first + PAGE_SIZE);
  table.tBodies[0].replaceChildren();
  for (const [typo, correction, confidence, count, kind, safe, alternatives] of page) {
    const line = table.tBodies[0].insertRow();
    const cells = [
      typo,
      correction,
      confidence,
      count.toLocaleString("en"),
      kind,
      safe ? "safe" : "review",
      alternatives,
    ];
    for (const [column, textContent] of cells.entries())
      Object.assign(line.insertCell(), { textContent, className: table.rows[0].cells[column].className });
  }
  const [from, to, of] = [first + 1, first + page.length, matches.length].map((each) => each.toLocaleString("en"));
  byId("shown").textContent = page.length > 0 ? `${from}–${to} of ${of}` : "No errors match.";
  previous.disabled = first === 0;
  next.disabled = first + PAGE_SIZE >= matches.length;
}

function filter(): void {
  const sought = search.value.trim().toLowerCase().normalize();
  const [wantedKind, onlySafe] = [kinds.value, safeOnly.checked];
  const exact: Row[] = [];
  const partial: Row[] = [];
  for (const row of rows) {
    const [typo, correction, , , kind, safe] = row;
    if ((wantedKind && kind !== wantedKind) || (onlySafe && !safe)) continue;
    if (typo === sought || correction === sought) exact.push(row);
    else if (typo.includes(sought) || correction.includes(sought)) partial.push(row);
  }
  matches = exact.concat(partial);
  showFrom(0);
}

for (const kind of [...new Set(rows.map((row) => row[4]))].sort()) kinds.add(new Option(kind));
for (const control of [search, kinds, safeOnly]) control.addEventListener("input", filter);
previous.addEventListener("click", () => showFrom(first - PAGE_SIZE));
next.addEventListener("click", () => showFrom(first + PAGE_SIZE));
filter();
