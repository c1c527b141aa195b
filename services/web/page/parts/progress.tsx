import type { JobStatus } from "../../../../workers/records/job-status.js";
import type { View } from "./layout.js";

export const isUnderWay = ({ state }: JobStatus): boolean => state === "queued" || state === "running";

export function StageBars({ job }: { job: JobStatus }): View {
  return (
    <ol class="stages">
      {job.stages.map(({ name, done, tasks }) => (
        <li key={name}>
          <span>{name}</span>
          <progress value={done} max={tasks} aria-label={name} />
          <small>
            {done} of {tasks}
          </small>
        </li>
      ))}
    </ol>
  );
}
