import { WordKeys } from "../../core/collections/word-keys.js";
import type { Corrector } from "../../core/correct/corrector.js";
import type { Finding } from "../../core/judge/judge.js";
import type { CleanJob, Task } from "../job/job.js";
import { correctorOver } from "../run/model.js";
import { judgesOf } from "./judge.js";
import { typosOf } from "./link.js";
import { fromEachShard, JUDGED, keysIn, recordsIn } from "./shard-findings.js";

/** Up to this many findings, reading them all is quicker than finding out which are needed. */
const FEW_FINDINGS = 150_000;

/** Some of a job's findings. It notes the errors that it is asked for and lacks. */
class SomeFindings extends Map<string, Finding> {
  private readonly asked = new Set<string>();
  private lacking: string[] = [];

  constructor(private readonly typos: WordKeys) {
    super();
  }

  override get(word: string): Finding | undefined {
    if (this.typos.has(word) && !this.asked.has(word)) {
      this.asked.add(word);
      this.lacking.push(word);
    }
    return super.get(word);
  }

  takeLacking(): WordKeys {
    return WordKeys.of(this.lacking.splice(0));
  }
}

async function load(task: Task<CleanJob>, findings: Map<string, Finding>, wanted: WordKeys): Promise<void> {
  const shards = fromEachShard(task, async (judged) => {
    const isWanted = Array.from(keysIn(await judged.part(JUDGED.typos)), (key) => wanted.indexOf(key) >= 0);
    if (!isWanted.includes(true)) return [];
    return recordsIn<Finding>(await judged.part(JUDGED.findings), (line) => isWanted[line]);
  });
  for await (const some of shards) for (const finding of some) findings.set(finding.typo, finding);
}

/**
 * Gives what `work` would with a corrector that knew every finding, and holds only those that it asks for: the work is
 * done again with those, until it asks for no other.
 */
export async function withCorrector<Result>(
  task: Task<CleanJob>,
  work: (corrector: Corrector) => Result,
  fewFindings = FEW_FINDINGS,
): Promise<Result> {
  const [judges, typos] = [await judgesOf(task), await typosOf(task)];
  if (typos.keys.length <= fewFindings) {
    const all = new Map<string, Finding>();
    await load(task, all, typos);
    return work(correctorOver(judges, all));
  }
  for (const some = new SomeFindings(typos); ; ) {
    const result = work(correctorOver(judges, some));
    const lacking = some.takeLacking();
    if (lacking.keys.length === 0) return result;
    await load(task, some, lacking);
  }
}
