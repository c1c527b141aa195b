import { clearProblem, showProblem, type View } from "./actions.js";
import { urlOf } from "./api.js";
import { type Child, count, el, fill, hint, link, percent, row, section, word } from "./dom.js";
import { badge } from "./progress.js";
import { explanation } from "./results.js";
import { type Choice, type Item, type Made, Queue } from "./review-queue.js";

const keyButton = (key: string, label: Child, onclick: () => void, className = ""): HTMLButtonElement =>
  el(
    "button",
    { type: "button", className, ariaKeyShortcuts: key, onclick },
    el("kbd", { ariaHidden: "true" }, key),
    label,
  );

function facts({ kind, typoCount, correctionCount, confidence, safe }: Item): HTMLElement {
  const sureness = confidence === null ? "" : ` · ${percent(confidence)} sure that it is an error`;
  return hint(
    `${kind} · seen ${count(typoCount)} times against ${count(correctionCount)}${sureness} `,
    safe && badge("safe"),
  );
}

function examples(item: Item): Child {
  const lines = item.examples.map(([before, found, after]) =>
    el("li", { dir: "auto" }, before, el("mark", {}, found), after),
  );
  return (
    lines.length > 0 && el("div", {}, el("h3", {}, "In the text"), el("ul", { className: "plain examples" }, ...lines))
  );
}

function retypeForm(item: Item, decide: (choice: Choice) => void): { form: HTMLElement; open: () => void } {
  const input = el("input", {
    required: true,
    value: item.correction,
    ariaLabel: "Correction",
    dir: "auto",
    spellcheck: false,
  });
  const form = el("form", { className: "row", hidden: true }, input, el("button", { className: "primary" }, "Save"));
  form.onsubmit = (event) => {
    event.preventDefault();
    decide({ verdict: "accept", correction: input.value });
  };
  form.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    input.blur();
    form.hidden = true;
  };
  function open(): void {
    form.hidden = false;
    input.focus();
    input.select();
  }
  return { form, open };
}

function card(path: string, item: Item, queue: Queue): HTMLElement {
  function decide(choice: Choice): void {
    clearProblem();
    queue.decide(choice);
  }
  const retype = retypeForm(item, decide);
  const why = el("pre", {}, item.reason);
  // The short reason stands in if the long one cannot be had.
  explanation(path, item.typo).then(
    ({ reasons }) => fill(why, reasons.join("\n")),
    () => {},
  );
  const others = item.alternatives
    .slice(0, 9)
    .map((correction, i) =>
      keyButton(String(i + 1), word(correction), () => decide({ verdict: "accept", correction })),
    );
  return el(
    "section",
    { className: "review", ariaLabel: "The error to decide on" },
    el("p", { className: "proposal" }, word(item.typo, "typo"), " → ", word(item.correction, "correction")),
    facts(item),
    row(
      keyButton("A", "Accept", () => decide({ verdict: "accept", correction: item.correction }), "primary"),
      keyButton("R", "Reject", () => decide({ verdict: "reject" })),
      keyButton("E", "Retype", retype.open),
      keyButton("S", "Skip", () => queue.skip()),
    ),
    retype.form,
    others.length > 0 && row(el("small", {}, "Or correct to"), ...others),
    examples(item),
    el("h3", {}, "Why"),
    why,
  );
}

function madeLine({ item, verdict, correction = "", replaced }: Made): HTMLElement {
  const outcome = verdict === "accept" ? [" → ", word(correction, "correction")] : [" stays"];
  const differs = replaced && (replaced.verdict !== verdict || (replaced.correction ?? "") !== correction);
  const other =
    differs &&
    el(
      "small",
      { className: "conflict" },
      ` Someone else chose ${replaced.correction ?? "to keep it"}. Undo puts that back.`,
    );
  return el("li", {}, word(item.typo), ...outcome, other);
}

function listenForKeys(main: HTMLElement, left: AbortSignal): void {
  function press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, repeat, target, code } = event;
    if (ctrlKey || metaKey || altKey || repeat || target instanceof HTMLInputElement) return;
    // On a keyboard of another script, the key's place counts.
    const name = /^[ -~]$/.test(key) ? key.toUpperCase() : code.replace(/^(Key|Digit)/, "");
    const control = [...main.querySelectorAll("button")].find((each) => each.ariaKeyShortcuts === name);
    if (!control) return;
    event.preventDefault();
    control.click();
  }
  addEventListener("keydown", press, { signal: left });
}

export function reviewView(path: string): View {
  return async (main, left) => {
    const [status, current, upcoming, recent] = [hint(), el("div", { ariaLive: "polite" }), el("div"), el("div")];
    let shown: Item | undefined;
    const queue: Queue = new Queue(path, draw, showProblem);

    function draw(): void {
      const { items, made, unsaved, undecided, decided } = queue;
      fill(
        status,
        `${count(decided)} decided, ${count(undecided)} to go; the uncertain and frequent come first. ${unsaved > 0 ? "Saving…" : "All saved."}`,
      );
      if (items.length === 0)
        fill(
          current,
          section(
            "Nothing left to review",
            hint(
              undecided > 0 ? "Reload the page to see what you skipped." : "The downloads have all decisions applied.",
            ),
          ),
        );
      else if (items[0] !== shown) fill(current, card(path, items[0], queue));
      shown = items[0];
      const next = items.slice(1, 7).map(({ typo, correction }) => el("li", {}, word(typo), " → ", word(correction)));
      fill(upcoming, next.length > 0 ? el("ul", { className: "plain" }, ...next) : hint("Nothing more."));
      if (made.length === 0) fill(recent, hint("None on this visit yet."));
      else
        fill(
          recent,
          el("ul", { className: "plain" }, ...made.slice(-5).reverse().map(madeLine)),
          keyButton("U", "Undo", () => queue.undo()),
        );
    }

    await queue.load();
    listenForKeys(main, left);
    addEventListener("beforeunload", (event) => queue.unsaved > 0 && event.preventDefault(), { signal: left });
    const [keep, known] = ["keep.txt", "known-errors.tsv"].map((name) =>
      link(urlOf(`${path}/decisions/${name}`), name),
    );
    const side = el(
      "div",
      { className: "stack" },
      section("Next", upcoming),
      section("Your decisions", recent, hint("All as files: ", keep, ", ", known)),
    );
    fill(
      main,
      row(el("h1", {}, "Review"), el("a", { href: `#${path}`, className: "button" }, "Back to the results")),
      status,
      el("div", { className: "with-side" }, current, side),
    );
  };
}
