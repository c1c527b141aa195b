import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { abandon, collect, peek, streamOf } from "../../formats/bytes.js";
import type { Rebuilt } from "../../services/api/routes/lexicons.js";
import { cicclOk } from "../../test/support/cli.js";
import { madeUpCorpus } from "../../test/support/corpus.js";
import { readRun } from "../../test/support/runs.js";
import { hasEnded, type JobStatus } from "../../workers/records/job-status.js";
import { scratch } from "../measure.js";
import type { Members } from "./deployment.js";

const CORPORA = 5;
const corpusOf = (turn: number): string => `corpus-${turn % CORPORA}`;

/** Jobs and rebuilds, each of which says whether it gave the bytes of a local run. */
export class Workload {
  constructor(private readonly ask: Members["ask"]) {}

  async prepare(seed: number): Promise<void> {
    for (let i = 0; i < CORPORA; i++) {
      const { text } = madeUpCorpus({ seed: seed + i, stems: 600, tokens: 40_000 });
      mkdirSync(scratch(corpusOf(i)));
      writeFileSync(scratch(corpusOf(i), "text.txt"), text);
      await cicclOk(["clean", corpusOf(i), "--threads", "1", "--out", `${corpusOf(i)}-run`], { cwd: scratch() });
      await this.ask((server) => server.json("PUT", `/inputs/${corpusOf(i)}/text.txt`, { body: () => streamOf(text) }));
    }
    await this.ask((server) => server.json("POST", "/lexicons", { json: { name: "soak", paused: true } }));
  }

  async job(turn: number): Promise<boolean> {
    const json = { inputs: [corpusOf(turn)], options: { shards: 1 + (turn % 3) } };
    const headers = { "idempotency-key": `${turn}` };
    const job = await this.ask((server) => server.json<JobStatus>("POST", "/jobs", { json, headers }));
    return (await this.finishes(job)) && this.isAsLocal(`/jobs/${job.id}`, turn);
  }

  async rebuild(turn: number): Promise<boolean> {
    await this.ask((server) => server.json("PATCH", "/lexicons/soak", { json: { sources: [corpusOf(turn)] } }));
    // If an answer is lost, asking again finds the rebuild running, or done.
    const { job } = await this.ask((server) => server.json<Rebuilt>("POST", "/lexicons/soak/rebuild"));
    return (!job || (await this.finishes(job))) && this.isAsLocal("/lexicons/soak", turn);
  }

  private async finishes(first: JobStatus): Promise<boolean> {
    let job = first;
    for (const end = Date.now() + 900_000; !hasEnded(job) && Date.now() < end; await sleep(1000))
      job = await this.ask((server) => server.get<JobStatus>(`/jobs/${first.id}`));
    if (job.state !== "finished") console.error(JSON.stringify(job));
    return job.state === "finished";
  }

  private async isAsLocal(path: string, turn: number): Promise<boolean> {
    const local = scratch(`${corpusOf(turn)}-run`);
    for (const file of Object.keys(readRun(local).manifest.outputs)) {
      const url = `${path}/files/${file}`;
      // Each file is also asked for by a client that leaves.
      await this.ask(async (server) => abandon((await peek(server.read(url), 0)).bytes));
      if ((await this.ask((server) => collect(server.read(url)))).equals(readFileSync(`${local}/${file}`))) continue;
      console.error(`${url} differs from a local run's`);
      return false;
    }
    return true;
  }
}
