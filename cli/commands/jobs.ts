import { type Command, Option } from "commander";
import type { JobStatus } from "../../workers/records/job-status.js";
import { example, type Flags, wholeNumber } from "../flags.js";
import { note } from "../terminal.js";
import { addGroup, addResultCommands, addSubcommand, connect, jsonFlag, show } from "./remote.js";

const ID = "the job's id, as ciccl submit printed it";
const STATES: JobStatus["state"][] = ["queued", "running", "finished", "failed", "cancelled"];

export function addJobs(program: Command): void {
  const jobs = addGroup(program, "jobs", "list, follow, download and manage a server's jobs");
  jobs.addHelpText("after", example("ciccl jobs", "ciccl jobs download $JOB --out run"));
  const onJob = (name: string, description: string): Command =>
    addSubcommand(jobs, name, description, "$JOB").argument("<id>", ID);

  addSubcommand(jobs, "list", "list the jobs, newest first", "--state failed")
    .addOption(new Option("--state <state>", "only these").choices(STATES))
    .option("--limit <number>", "how many", wholeNumber(1), 50)
    .addOption(jsonFlag())
    .action(async ({ limit, state }: { limit: number; state?: string }, command: Command) => {
      const { client, server } = await connect(command);
      await show(command, await client.listJobs(server, limit, state), client.jobsTable);
    });

  onJob("status", "show a job's state and its progress by stage")
    .addOption(jsonFlag())
    .action(async (id: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await show(command, await server.get<JobStatus>(client.jobPath(id)), client.jobDetails);
    });

  onJob("watch", "wait for a job to end").action(async (id: string, _flags: Flags, command: Command) => {
    const { client, server } = await connect(command);
    await client.watch(server, id);
  });

  addResultCommands(jobs, "$JOB", (command) => command.argument("<id>", ID, (job: string) => ({ job })));

  for (const [name, description] of [
    ["cancel", "stop a job"],
    ["retry", "run a failed or cancelled job again"],
  ]) {
    onJob(name, description).action(async (id: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      const { state } = await server.json<JobStatus>("POST", `${client.jobPath(id)}/${name}`);
      note(`Job ${id} is ${state}.`);
    });
  }

  onJob("delete", "delete a job, with its result, its decisions and its uploads").action(
    async (id: string, _flags: Flags, command: Command) => {
      const { client, server } = await connect(command);
      await server.send("DELETE", client.jobPath(id));
      note(`Deleted job ${id}.`);
    },
  );
}
