import { chooseExamples, type Example } from "../../core/context/examples.js";
import { resolveChains } from "../../core/judge/chains.js";
import { correctionEntry, errorCells } from "../../formats/error-list.js";
import { pack } from "../../formats/packed.js";
import { sortedLine } from "../../formats/sorted-lines.js";
import { getPart, joinParts } from "../../storage/parts.js";
import { type CleanJob, type Task, workKey } from "../job/job.js";
import { ErrorSummary } from "../report/error-summary.js";
import { rowOf } from "../report/report.js";
import { errorCounts, safeOf } from "../run/error-counts.js";
import type { StoredFinding } from "../run/run-format.js";
import { received } from "./exchange.js";
import { linksFrom } from "./link.js";
import type { ExampleMessage } from "./quote.js";
import { bytesOfLines, JUDGED, judgedKey, recordsIn } from "./shard-findings.js";
import { sendTotals } from "./total.js";

/** But for the summary, these are sorted lines whose texts are the lines of a run's files. */
export const RESOLVED = { summary: 0, errors: 1, corrections: 2, reportRows: 3, findings: 4 } as const;
export const resolvedKey = (prefix: string, shard: number): string => workKey(prefix, "resolved", shard);

/** What the report needs of a shard, in a size that does not grow with it. */
export interface ShardSummary extends Pick<ErrorSummary, "commonestSafe" | "commonestDoubtful" | "byConfidence"> {
  counts: ReturnType<typeof errorCounts>;
  byCount: [number, number][];
  byKind: [string, number[]][];
}

async function examplesOf(task: Task<CleanJob>): Promise<Map<string, Example[]>> {
  const all = new Map<string, Example[]>();
  for await (const { examples } of received<ExampleMessage>(task, "examples")) {
    for (const [word, found] of examples) {
      const earlier = all.get(word);
      all.set(word, earlier ? chooseExamples([...earlier, ...found]) : found);
    }
  }
  return all;
}

/** Gives a shard's errors their last corrections and their examples, and sorts them. */
export async function resolve(task: Task<CleanJob>): Promise<null> {
  const { store, prefix, job, index: shard } = task;
  const judged = recordsIn<StoredFinding>(await getPart(store, judgedKey(prefix, shard), JUDGED.findings));
  const own = new Set(judged.map(({ typo }) => typo));
  const chained = resolveChains([...judged, ...(await linksFrom(task, judged))]);
  const findings = chained.filter((finding): finding is StoredFinding => own.has(finding.typo));
  const examples = await examplesOf(task);
  const errors = new ErrorSummary();
  for (const finding of findings) {
    finding.examples = examples.get(finding.typo) ?? [];
    if (job.options.method !== "learned") finding.confidence = null;
    errors.add(finding);
  }
  const { commonestSafe, commonestDoubtful, byConfidence } = errors;
  const summary: ShardSummary = {
    counts: errorCounts(findings),
    commonestSafe,
    commonestDoubtful,
    byConfidence,
    byCount: [...errors.byCount],
    byKind: [...errors.byKind],
  };
  const linesOf = (some: StoredFinding[], textOf: (finding: StoredFinding) => string): Buffer =>
    bytesOfLines(some.map((finding) => sortedLine(finding.typo, finding.typoCount, textOf(finding))));
  const parts = [
    pack(summary),
    linesOf(findings, (finding) => errorCells(finding).join("\t")),
    linesOf(safeOf(findings), correctionEntry),
    linesOf(findings, rowOf),
    linesOf(findings, (finding) => JSON.stringify(finding)),
  ];
  await Promise.all([store.put(resolvedKey(prefix, shard), joinParts(parts)), sendTotals(task, findings, errors)]);
  return null;
}
