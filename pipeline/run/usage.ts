import { Usage } from "../../core/context/usage.js";
import type { Finding } from "../../core/judge/judge.js";
import { type CountedWord, folded, foldedInFormat1 } from "../../core/words.js";
import { readCountedWords } from "../../formats/counted-words.js";
import { FILES } from "./run-format.js";
import type { StoredRun } from "./stored-run.js";

/** The rule by which the run folded its words. */
const foldingOf = ({ manifest }: StoredRun): typeof folded => (manifest.formatVersion === 1 ? foldedInFormat1 : folded);

/** The case-folded word under which the run holds a word that a user names. */
export async function wordIn(run: StoredRun, given: string): Promise<string> {
  const form = given.trim();
  const readings = new Set([foldingOf(run)(form), folded(form), folded(form.replaceAll("I", "ı"))]);
  for (const word of readings.size > 1 ? readings : []) if ((await run.type(word)).count > 0) return word;
  return folded(form);
}

/** How the run's corpus writes its words, by the first rows of its lexicon. */
export async function usageOf(run: StoredRun, findings: Finding[], rows: number): Promise<Usage> {
  const batches: CountedWord[][] = [];
  let size = 0;
  for await (const batch of readCountedWords(run.read(FILES.lexicon))) {
    batches.push(batch.slice(0, rows - size));
    size += batch.length;
    if (size >= rows) break;
  }
  const { errorTokens, tokens } = run.manifest.counts;
  return new Usage(batches.flat(), new Set(findings.map(({ typo }) => typo)), foldingOf(run), errorTokens / tokens);
}
