import type { LexiconStatus } from "../../../scheduler/lexicon-control.js";
import { count, when } from "../parts/format.js";
import { Badge, type View } from "../parts/layout.js";

export type Version = NonNullable<LexiconStatus["latest"]>;

export function scheduleOf({ cron, timeZone, paused }: LexiconStatus): string {
  const [, minute, hour] = /^(\d+) (\d+) \* \* \*$/.exec(cron) ?? [];
  const pattern = hour ? `daily at ${hour.padStart(2, "0")}:${minute.padStart(2, "0")}` : cron;
  return `${paused ? "paused: " : ""}${pattern} ${timeZone}`;
}

export const changesOf = ({ difference: { added, removed, changed } }: Version): string =>
  `${count(added)} added, ${count(removed)} removed, ${count(changed)} changed`;

export function LastRebuild({ lexicon: { lastRebuild, latest } }: { lexicon: LexiconStatus }): View {
  if (!lastRebuild) return <span>never</span>;
  const { job, time, unchanged } = lastRebuild;
  const state = job ? <Badge of={job.state} /> : unchanged && "nothing new";
  const outcome = latest && latest.job === job?.id ? changesOf(latest) : state;
  return (
    <span>
      {when(time)}
      {outcome && <> · {outcome}</>}
    </span>
  );
}
