import type { LookedUp } from "../../../pipeline/library/look-up.js";
import type { Explanation } from "../../../pipeline/run/explain.js";
import type { FileList } from "../../api/routes/files.js";
import { form } from "./actions.js";
import { call, segments, send, urlOf } from "./api.js";
import { count, el, field, fill, hint, link, row, section, select, word } from "./dom.js";
import { schemas } from "./options.js";

type Counts = Record<string, number>;

const RUN_FILES = {
  "corrections.json": "the map that is safe to apply unattended",
  "errors.tsv": "every error, with its confidence",
  "lexicon.tsv": "the cleaned frequency list",
  "manifest.json": "inputs, options and hashes",
};

function headlines(counts: Counts, labels: Record<string, string>): HTMLElement {
  const items = Object.entries(labels).map(([key, label]) =>
    el("li", {}, el("strong", {}, count(counts[key])), el("small", {}, label)),
  );
  return el("ul", { className: "headlines" }, ...items);
}

function downloads(path: string): HTMLElement {
  const items = Object.entries(RUN_FILES).map(([name, what]) =>
    el("li", {}, link(urlOf(`${path}/files/${name}`), name), " ", el("small", {}, what)),
  );
  return section("Download", hint("With the review's decisions applied."), el("ul", { className: "plain" }, ...items));
}

async function exporting(path: string): Promise<HTMLElement> {
  const { exports } = await schemas;
  const format = select(exports.format.enum ?? [], "csv");
  const entries = select(["", ...(exports.entries.enum ?? [])]);
  const least = el("input", { type: "number", min: "0", max: "1", step: "any", value: "0" });
  const warning = el("p", { className: "notice", role: "status" });
  async function save(): Promise<void> {
    const query = new URLSearchParams({
      minConfidence: least.value || "0",
      ...(entries.value && { entries: entries.value }),
    });
    const route = `${path}/exports/${format.value}?${query}`;
    // A link would show neither a refusal nor a warning.
    const { headers, body } = await send("GET", route);
    await body?.cancel();
    fill(warning, decodeURIComponent(headers.get("ciccl-warning") ?? ""));
    el("a", { href: urlOf(route), download: "" }).click();
  }
  const fields = el(
    "div",
    { className: "fields narrow" },
    field("Format", format),
    field("Entries", entries),
    field("Least confidence", least),
  );
  return section("Export", form("Export", save, fields), warning);
}

export function explanation(path: string, given: string): Promise<Explanation> {
  return call("GET", `${path}/explanation?${new URLSearchParams({ word: given })}`);
}

function lookup(path: string): HTMLElement {
  const input = el("input", { required: true, ariaLabel: "Word", placeholder: "Any word", dir: "auto" });
  const answer = el("div", { role: "status" });
  async function find(): Promise<void> {
    const query = new URLSearchParams({ word: input.value });
    const [{ word: given, error }] = (await call<{ words: LookedUp[] }>("GET", `${path}/words?${query}`)).words;
    const verdict = error ? [" → ", word(error.correction, "correction")] : [" is not listed as an error."];
    const why = await explanation(path, given);
    fill(
      answer,
      el("p", {}, word(given, error ? "typo" : "strong"), ...verdict),
      el("pre", {}, [why.verdict, ...why.reasons].join("\n")),
    );
  }
  return section("Look up a word", Object.assign(form("Look up", find, input), { className: "row" }), answer);
}

export async function runResults(path: string, counts: Counts): Promise<HTMLElement[]> {
  return [
    headlines(counts, { tokens: "tokens", types: "types", errors: "errors found", corrections: "safe to correct" }),
    row(
      el("a", { href: `#${path}/review`, className: "button primary" }, "Review the errors"),
      el("a", { href: urlOf(`${path}/files/report.html`), className: "button", target: "_blank" }, "Open the report"),
    ),
    el("div", { className: "pair" }, downloads(path), await exporting(path)),
    lookup(path),
  ];
}

export async function textResults(path: string, counts: Counts): Promise<HTMLElement[]> {
  const { files } = await call<FileList>("GET", `${path}/files`);
  const items = files.map(({ name }) => el("li", {}, link(urlOf(`${path}/files/${segments(name)}`), word(name))));
  return [
    headlines(counts, { corrected: "words corrected", flagged: "flagged" }),
    section("Download", el("ul", { className: "plain" }, ...items)),
  ];
}
