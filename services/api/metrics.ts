import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Backend } from "../../workers/backend.js";
import { type LexiconSurvey, StoreSurvey, type Survey } from "../scheduler/store-survey.js";
import type { Api, Context } from "./context.js";
import { inTime } from "./in-time.js";

type TaskStates = Parameters<Backend["queues"]["tasks"]["getJobCountByTypes"]>;

/** Zero stands for never, so that "failed since the last success" needs no special case in a rule. */
const timestampOf = (time: string | undefined): number => (time ? Date.parse(time) / 1000 : 0);

const LEXICON_GAUGES: [string, string, (lexicon: LexiconSurvey) => number | undefined][] = [
  ["last_success_timestamp", "When a rebuild last published or found no change", (it) => timestampOf(it.lastSuccess)],
  ["last_failure_timestamp", "When a rebuild last failed", (it) => timestampOf(it.lastFailure)],
  ["last_duration", "How long the last rebuild took", (it) => it.seconds],
  ["due_timestamp", "The schedule's first firing since the last success", (it) => timestampOf(it.due) || undefined],
];

export function countWorkers(backend: Backend): Promise<number | null> {
  return backend
    .ping()
    .then(() => backend.queues.tasks.getWorkersCount())
    .catch(() => null);
}

/** What cannot be measured just now is NaN. */
function addGauge(registry: Registry, name: string, help: string, measure: () => Promise<number | null>): void {
  const gauge: Gauge = new Gauge({
    name,
    help,
    registers: [registry],
    collect: async () => gauge.set((await measure().catch(() => null)) ?? Number.NaN),
  });
}

const succeeds = (asking: Promise<unknown>): Promise<number> =>
  asking.then(
    () => 1,
    () => 0,
  );

function addQueueGauges(registry: Registry, backend: Backend): void {
  const tasks = (...states: TaskStates): Promise<number> =>
    backend.ping().then(() => backend.queues.tasks.getJobCountByTypes(...states));
  addGauge(registry, "ciccl_redis_up", "Whether Redis takes writes", () => succeeds(backend.ping()));
  addGauge(registry, "ciccl_workers", "Workers that are connected", () => countWorkers(backend));
  addGauge(registry, "ciccl_tasks_waiting", "Tasks that wait for a worker", () => tasks("wait", "prioritized"));
  addGauge(registry, "ciccl_tasks_running", "Tasks that a worker holds", () => tasks("active"));
  addGauge(registry, "ciccl_tasks_retrying", "Tasks that failed and wait for their next try", () => tasks("delayed"));
}

function addStoreGauges(registry: Registry, backend: Backend): void {
  const surveys = new StoreSurvey(backend);
  const survey = (): Promise<Survey> => inTime(surveys.take());
  const add = (name: string, help: string, pick: (found: Survey) => number): void =>
    addGauge(registry, name, help, () => survey().then(pick));
  addGauge(registry, "ciccl_store_up", "Whether the store answers", () => succeeds(inTime(backend.pingStore())));
  add("ciccl_jobs_unfinished", "Jobs that are queued or running", ({ unfinished }) => unfinished);
  add("ciccl_jobs_failed", "Jobs that failed, and have not been retried or deleted", ({ failures }) => failures.length);
  add("ciccl_jobs_last_failure_timestamp_seconds", "When the last of those failed", ({ failures }) =>
    timestampOf(failures.toSorted().at(-1)),
  );
  add("ciccl_records_damaged", "Records in the store that this server could not read", ({ damaged }) => damaged);
  for (const [name, help, pick] of LEXICON_GAUGES) {
    const gauge: Gauge = new Gauge({
      name: `ciccl_lexicon_${name}_seconds`,
      help,
      labelNames: ["lexicon"],
      registers: [registry],
      async collect() {
        const found = await survey().catch(() => undefined);
        gauge.reset();
        for (const lexicon of found?.lexicons ?? []) {
          const value = pick(lexicon);
          if (value !== undefined) gauge.set({ lexicon: lexicon.name }, value);
        }
      },
    });
  }
}

/** Starts to time every route of `api`, and returns what renders the metrics. */
export function collectMetrics(api: Api, { backend }: Context): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: "ciccl_http_request_seconds",
    help: "Time to answer a request",
    labelNames: ["method", "route", "status"],
    registers: [registry],
  });
  api.addHook("onResponse", async ({ method, routeOptions }, reply) =>
    requests.observe(
      { method, route: routeOptions.url ?? "unknown", status: reply.statusCode },
      reply.elapsedTime / 1000,
    ),
  );
  addQueueGauges(registry, backend);
  addStoreGauges(registry, backend);
  return registry;
}
