// Writes the sample data of docs/examples.md, and cleans its text.
import { execFileSync } from "node:child_process";
import { table } from "../cli/terminal.js";
import { openRun } from "../index.js";
import { writeSamples } from "./samples.js";

const [TEXT, RUN] = ["examples/out/mail.txt", "examples/out/run"];
const SHOWN = 8;
const LINES = 4;
const WORDS_AROUND = 7;

writeSamples("examples/out");
console.log(`$ ciccl clean ${TEXT} --out ${RUN}`);
execFileSync(process.execPath, ["dist/cli/main.js", "clean", TEXT, "--out", RUN], { stdio: "inherit" });

const run = await openRun(RUN);
const safe = (await run.errors()).filter((error) => error.safe);
const commonest = safe.slice(0, SHOWN);
const rows = commonest.map(({ typo, correction, confidence, typoCount }) => [
  typo,
  correction,
  confidence?.toFixed(3) ?? "",
  typoCount,
]);
console.log("\nThe commonest safe corrections:");
console.log(table([["typo", "correction", "confidence", "count"], ...rows]).join("\n"));

console.log("\nSome lines, before and after:");
const pairs: string[] = [];
for (const { examples } of safe.filter(({ kind }) => kind === "misspelling")) {
  // A few words on each side, so that it fits a terminal.
  const [before, word, after] = examples[0];
  const line =
    before.split(" ").slice(-WORDS_AROUND).join(" ") + word + after.split(" ").slice(0, WORDS_AROUND).join(" ");
  const { text } = await run.correct(line);
  if (text !== line && pairs.push(`- ${line}\n+ ${text}`) === LINES) break;
}
console.log(pairs.join("\n"));
console.log(`\nOpen ${RUN}/report.html to see them all.`);
