import { Usage } from "../../core/context/usage.js";
import { endOfLines, folded, foldedInFormat1 } from "../../core/words.js";
import { type Bytes, collect } from "../../formats/bytes.js";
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

async function* firstLines(bytes: Bytes, most: number): Bytes {
  let left = most;
  for await (const chunk of bytes) {
    const { end, lines } = endOfLines(chunk, left);
    left -= lines;
    yield chunk.subarray(0, end);
    if (left === 0) return;
  }
}

/** How the run's corpus writes its words, by the first rows of its lexicon. */
export async function usageOf(run: StoredRun, typos: { has(word: string): boolean }, rows: number): Promise<Usage> {
  const list = await collect(firstLines(run.read(FILES.lexicon), rows));
  const { errorTokens, tokens } = run.manifest.counts;
  return new Usage(list, typos, foldingOf(run), errorTokens / tokens);
}
