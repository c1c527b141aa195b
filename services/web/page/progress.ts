import type { JobStatus } from "../../../workers/records/job-status.js";
import { el } from "./dom.js";

export const isUnderWay = ({ state }: JobStatus): boolean => state === "queued" || state === "running";

export const badge = (state: string): HTMLElement => el("span", { className: `badge ${state}` }, state);

export function stageBars({ stages }: JobStatus): HTMLElement {
  const bars = stages.map(({ name, done, tasks }) =>
    el(
      "li",
      {},
      el("span", {}, name),
      el("progress", { value: done, max: tasks, ariaLabel: name }),
      el("small", {}, `${done} of ${tasks}`),
    ),
  );
  return el("ol", { className: "stages" }, ...bars);
}
