import fc from "fast-check";
import { expect, test } from "vitest";
import { Usage } from "../../../core/context/usage.js";
import type { Change, Editor } from "../../../core/correct/change.js";
import { guarded } from "../../../core/correct/guard.js";
import { MapEditor, type MapEntry } from "../../../core/correct/map-editor.js";
import { folded } from "../../../core/words.js";

const WORDS = "the with like street miles well known pre and self control prisoner weird homme scene William garrett";
const TYPOS = new Set(["goverment", "wierd", "tlie", "nhs", "hmome"]);
const usageOf = (errorShare: number): Usage =>
  new Usage(
    WORDS.split(" ").map((word) => ({ word, count: 100 })),
    TYPOS,
    folded,
    errorShare,
  );
const [CLEAN, NOISY] = [usageOf(0), usageOf(0.05)];
const ERRORS_AROUND = "[tbe>the] ".repeat(6);

/** What the guard makes of the last change in a text that shows its changes as [written>suggestion]. */
function verdictOn(marked: string, usage = CLEAN, kind: Change["kind"] = "misspelling"): string {
  const changes: Change[] = [];
  let text = "";
  for (const [piece, written, suggestion] of marked.matchAll(/\[([^>]*)>([^\]]*)\]|./gsu)) {
    const start = Buffer.byteLength(text);
    text += written ?? piece;
    if (written !== undefined)
      changes.push({
        start,
        end: Buffer.byteLength(text),
        action: "correct",
        kind,
        confidence: 0.999,
        suggestions: [suggestion],
      });
  }
  const allowed = guarded({ changesIn: () => changes }, usage).changesIn(Buffer.from(text));
  return allowed.find(({ start }) => start === changes[changes.length - 1].start)?.action ?? "nothing";
}

test.each([
  "a [wierd>weird] film",
  "a [Wierd>Weird] film",
  "the [GOVERMENT>GOVERNMENT] said",
  "It ends. [Prisonre>Prisoner] at the bar",
  "'it is [wierd>weird]' he said",
  "[w1th>with] it",
  "[wouId>would] it",
  "[2months>2 months]",
  "[10-yaer-old>10-year-old]",
  "[did'nt>didn't]",
  "[l'hmome>l'homme]",
  "[pri- soner>prisoner]",
  "[wie-\nrd>wei-\nrd]",
  "one&nbsp;[wierd>weird]",
])("lets %j be corrected", (marked) => expect(verdictOn(marked)).toBe("correct"));

test.each([
  "[2months>months]",
  "[5miles>smiles]",
  "[4ever>never]",
  "[mp3>mp]",
  "[1>I] am",
  "[1984>1934]",
  "3[.>,]14",
  "[20 000>20000]",
  "[$>S]5",
  "Henry [viii>vii]",
  "the [NHS>NBS]",
  "by [UNICEF>UNITED]",
  "two [DVDs>DVD]",
  "an [iPhone>Phone]",
  "calls [isEmpty>is Empty]",
  "[aGVsbG8>aGVlbG8]",
  "[dgvzda>dgvda]==",
  "#[wierd>weird]",
  "in [Stamford>Stanford]",
  "[Stamford>Stanford] is a town",
  "Mr. [Streer>Street]",
  "un [Etat>État]",
  "[l'homme>homme]",
  "[l'homme>d'homme]",
  "the [scene's>scenes]",
  "[می\u200cخواهم>میخواهم]",
  "[col·lecció>collecció]",
  "[self- control>selfcontrol]",
  "[easy-to- understand>easy-tounderstand]",
  "[William Garrett>WilliamGarrett]",
  "[pre-\nand>pre-\ntend]",
  "[pri-\nsoner>\nprisoner]",
  "[one\ntwo>one two]",
])("only flags %j", (marked) => expect(verdictOn(marked)).toBe("flag"));

test.each([
  "[YIL>YIL]",
  "[lookin>looking]' at",
  "'what are you [lookin>looking]’ at'",
  "'[bout>about] time",
  "'[Tis>This] so, goin' on",
  "I was [thinkin>thinking]...",
  "[wh- what>what]",
  "[wh>who]- what",
  "[b-b-but>but]",
  "pri-\n\n[soner>sooner]",
  "pri¬\n> [soner>sooner]",
  "[pri>pry]⸗\n",
  "[colo>cool](u)r",
  "[Verspro>Versprach]\uf502ene",
  "[caf>cafe]\ufffd",
  "[didn>didn't]â€™t",
  "[clichÃ>cliche]©",
  "[fianc>fiance]&eacute;e",
  "see https://example.org/[teh>the]",
  "[jon>john]@example.org",
])("does not report %j", (marked) => expect(verdictOn(marked)).toBe("nothing"));

test.each([
  "so [tLie>the]",
  "in [Loudon>London]",
  "[9treet>street]",
  "the [pris'oner>prisoner]",
  "[assault- ing>assaulting]",
])("corrects %j only among other errors in a noisy corpus", (marked) => {
  expect(verdictOn(ERRORS_AROUND + marked, NOISY)).toBe("correct");
  expect(verdictOn(marked, NOISY)).toBe("flag");
  expect(verdictOn(ERRORS_AROUND + marked, CLEAN)).toBe("flag");
});

test.each(["[2months>months]", "[5miles>smiles]", "[1>I]", "the [NHS>NBS]", "by [UNICEF>UNITED]"])(
  "only flags %j in damaged text too",
  (marked) => expect(verdictOn(ERRORS_AROUND + marked, NOISY)).toBe("flag"),
);

test("a known error is corrected in any case, but not as a piece of something else", () => {
  const verdicts = [
    "so [WIERD>WEIRD]",
    "in [Stamfrod>Stamford]",
    "[l8er>later]",
    "Fargo, [ND>AND]",
    "[2months>months]",
    "[lookin>looking]'",
  ];
  expect(verdicts.map((marked) => verdictOn(marked, CLEAN, "known")).join(" ")).toBe(
    "correct correct correct flag flag nothing",
  );
});

function edited(editor: Editor, text: string): string {
  let block = Buffer.from(text);
  for (const { start, end, action, suggestions } of editor.changesIn(block).reverse()) {
    if (action === "correct")
      block = Buffer.concat([block.subarray(0, start), Buffer.from(suggestions[0]), block.subarray(end)]);
  }
  return block.toString();
}

const mapOf = (pairs: string[][]): Map<string, MapEntry> =>
  new Map(pairs.map(([typo, correction]) => [typo, { correction, kind: "misspelling", confidence: 1 }]));

test("a map corrects a broken word as one, and never its halves", () => {
  const editor = guarded(
    new MapEditor(
      mapOf([
        ["wierd", "weird"],
        ["soner", "sooner"],
      ]),
    ),
    CLEAN,
  );
  expect(edited(editor, "a wi¬\r\n  erd pri-\nsoner, soner")).toBe("a we¬\r\n  ird pri-\nsoner, sooner");
});

test("whatever an editor proposes, numbers that stand apart and line ends stay", () => {
  const piece = fc.constantFrom("ab", "the", "C", " ", " ", " 12 ", " 3.5 ", "-\n", "\n", "'", "- ");
  const text = (maxLength: number) => fc.array(piece, { maxLength, size: "max" }).map((pieces) => pieces.join(""));
  const fixedIn = (each: string) => each.match(/\d+(?:\.\d+)?|\n/g)?.sort();
  let corrected = 0;
  const property = fc.property(text(12), fc.nat(30), fc.nat(6), text(2), (written, from, length, suggestion) => {
    const [start, end] = [from, from + length].map((at) => Math.min(at, written.length));
    const change: Change = { start, end, action: "correct", kind: "ocr", confidence: 1, suggestions: [suggestion] };
    const result = edited(guarded({ changesIn: () => [change] }, CLEAN), written);
    if (result !== written) corrected++;
    expect(fixedIn(result)).toEqual(fixedIn(written));
  });
  fc.assert(property, { numRuns: 3000 });
  expect(corrected).toBeGreaterThan(100);
});
