import { inOrder } from "../../pipeline/in-order.js";
import type { Backend } from "../../workers/backend.js";
import { passOverDamage } from "../../workers/records/damage.js";
import { attemptOf, type Outcome } from "../../workers/records/jobs.js";
import { lexiconNames, StoredLexicon } from "../../workers/records/lexicons.js";
import { historyOf, type RebuildHistory } from "../../workers/records/rebuild-history.js";
import { findRecord } from "../../workers/records/record.js";
import { dueAfter } from "./schedules.js";

export interface LexiconSurvey extends RebuildHistory {
  name: string;
  /** The first firing of its schedule since its last success; none while it is paused. */
  due?: string;
}

export interface Survey {
  unfinished: number;
  /** When each job that stands as failed ended. */
  failures: string[];
  lexicons: LexiconSurvey[];
  damaged: number;
}

/** Reads from the store how the work has fared, so that every server reports the same, and a restart loses nothing. */
export class StoreSurvey {
  /** These never change again, so each is read once. */
  private finished = new Set<string>();
  private running: Promise<Survey> | undefined;

  constructor(private readonly backend: Backend) {}

  /** Callers share a survey that is under way. */
  take(): Promise<Survey> {
    this.running ??= this.read().finally(() => {
      this.running = undefined;
    });
    return this.running;
  }

  private async read(): Promise<Survey> {
    const { store, damage } = this.backend;
    const lexicons: LexiconSurvey[] = [];
    for await (const found of inOrder(await lexiconNames(store), 8, (name) => this.lexicon(name)))
      if (found) lexicons.push(found);
    const jobs = await this.jobs();
    // Those that have been restored or deleted no longer count.
    for (const key of [...damage.keys]) await findRecord(store, key).catch(passOverDamage);
    return { ...jobs, lexicons, damaged: damage.keys.size };
  }

  private async jobs(): Promise<Pick<Survey, "unfinished" | "failures">> {
    const { jobs } = this.backend;
    const ids = await jobs.ids();
    this.finished = new Set(ids.filter((id) => this.finished.has(id)));
    const endingOf = async (id: string): Promise<Outcome | "live" | undefined> => {
      const record = await jobs.find(id).catch(passOverDamage);
      const ending = record && ((await jobs.findOutcome(attemptOf(record))) ?? "live");
      if (typeof ending === "object" && ending.state === "finished") this.finished.add(id);
      return ending;
    };
    const found = { unfinished: 0, failures: [] as string[] };
    const unsettled = ids.filter((id) => !this.finished.has(id));
    for await (const ending of inOrder(unsettled, 16, endingOf)) {
      if (ending === "live") found.unfinished++;
      else if (ending?.state === "failed") found.failures.push(ending.ended);
    }
    return found;
  }

  private async lexicon(name: string): Promise<LexiconSurvey | undefined> {
    const { store } = this.backend;
    const lexicon = new StoredLexicon(store, name);
    const definition = await lexicon.find().catch(passOverDamage);
    if (!definition) return undefined;
    const history = await historyOf(store, lexicon);
    const { updated } = definition;
    const since = new Date(Math.max(Date.parse(history.lastSuccess ?? updated), Date.parse(updated)));
    return { name, ...history, due: definition.paused ? undefined : dueAfter(definition, since).toISOString() };
  }
}
