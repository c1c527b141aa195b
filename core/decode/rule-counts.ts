import { type Edit, singleEdits } from "./edits.js";

/** Counts are whole numbers of these parts of a sighting, so that they add up alike in any order. */
export const SIGHTING = 16;
const LONGEST_CLEAN = 2;
export const LONGEST_FAULTY = 3;
const LONGEST_RUN = 5;

/** How often each clean string was misread as each faulty one. A key is the two with a line feed between. */
export type RuleCounts = Map<string, number>;

/** Edits that touch are one misreading: "rn" for "m". */
function runsOf(edits: Edit[]): Edit[] {
  const runs: Edit[] = [];
  for (const edit of edits) {
    const last = runs.at(-1);
    if (last?.end === edit.start) {
      last.end = edit.end;
      last.text += edit.text;
    } else runs.push({ ...edit });
  }
  return runs;
}

/** Counts what turned the reading into the line: by character, by run, and with a neighbour where one was lost or added. */
export function countRules(line: string, edit: Edit, certainty: number, counts: RuleCounts): void {
  const parts = Math.round(certainty * SIGHTING);
  if (parts === 0) return;
  const count = (clean: string, start: number, end: number): void => {
    if (clean.length > LONGEST_CLEAN || end - start > LONGEST_FAULTY || start < 0 || end > line.length) return;
    const key = `${clean}\n${line.slice(start, end)}`;
    counts.set(key, (counts.get(key) ?? 0) + parts);
  };
  const singles = singleEdits(line, edit);
  for (const run of runsOf(singles)) {
    const { start, end, text } = run;
    // A long run is text that was added or lost, and its characters say nothing of each other.
    if (Math.max(text.length, end - start) > LONGEST_RUN) continue;
    for (const single of singleEdits(line, run)) count(single.text, single.start, single.end);
    if (text.length > 1 || end - start > 1) count(text, start, end);
    count(line[start - 1] + text, start - 1, end);
    count(text + line[end], start, end + 1);
  }
}
