import type { Command } from "commander";
import type { ServerSettings, Stop } from "../../services/start.js";
import { DEFAULT_ATTEMPTS } from "../../workers/retries.js";
import type { WorkerSettings } from "../../workers/worker.js";
import { example, positiveNumber, repeated, threadsFlag, wholeNumber } from "../flags.js";
import { print } from "../terminal.js";
import { DEFAULT_PORT } from "./remote.js";

const ENVIRONMENT = `
Environment:
  CICCL_STORE      a folder or s3://bucket/prefix (default: ./ciccl-data)
  CICCL_REDIS_URL  the Redis that servers and workers share, or its Sentinels
  CICCL_TOKEN      guards the API; needed on any address but loopback
  CICCL_LOG_LEVEL  debug, info, warn or error
`;

function addWorkerFlags(command: Command): Command {
  return command
    .addOption(threadsFlag())
    .option("--attempts <number>", "tries for a task before its job fails", wholeNumber(1, 100), DEFAULT_ATTEMPTS)
    .option("--lock-seconds <number>", "silence after which a worker counts as dead", wholeNumber(1, 3600), 10)
    .option("--grace-seconds <number>", "time for running tasks to finish at a stop", wholeNumber(0, 86_400), 20);
}

/** The first signal stops in good order, and a second at once. */
function stopOnSignal(stop: Stop): void {
  let stopping = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      if (stopping) process.exit(1);
      stopping = true;
      stop().then(() => process.exit(0));
    });
  }
}

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("run the API, the web page and the scheduler")
    .option("--port <number>", "0 takes any free one", wholeNumber(0, 65_535), DEFAULT_PORT)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--allow-host <name>", "a name under which a proxy reaches a loopback server (repeatable)", repeated)
    .option("--workers <number>", "workers of its own", wholeNumber(0, 64), 1)
    .option("--retention-days <number>", "delete jobs and uploads this old (default: never)", positiveNumber)
    .option("--max-upload-mb <number>", "the largest upload", wholeNumber(1), 20_000)
    .option("--rate-limit <number>", "requests a minute from one address", wholeNumber(1), 6000);
  addWorkerFlags(command)
    .addHelpText("after", ENVIRONMENT + example("ciccl serve --port 8080"))
    .action(async (settings: ServerSettings) => {
      const { url, stop } = await (await import("../../services/start.js")).startServer(settings);
      stopOnSignal(stop);
      await print([`CICCL is at ${url}`]);
    });
}

export function addWorker(program: Command): void {
  addWorkerFlags(program.command("worker").description("run a server's tasks"))
    .addHelpText("after", ENVIRONMENT + example("CICCL_REDIS_URL=redis://127.0.0.1:6379 ciccl worker --threads 4"))
    .action(async (settings: WorkerSettings) => {
      stopOnSignal(await (await import("../../services/start.js")).startLoneWorker(settings));
    });
}
