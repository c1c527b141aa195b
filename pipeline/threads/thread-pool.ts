import { createRequire } from "node:module";
import type * as piscinaModule from "piscina";
import { codeOf, InputError } from "../../core/input-error.js";
import { builtFile } from "../built-file.js";

/** Loaded when it is first needed, since a short edit starts no thread. */
const piscina = (): typeof piscinaModule => createRequire(import.meta.url)("piscina");

/** What a function on a thread returns. Errors come back as data, since cloning drops their name and code. */
export type Outcome<Value> =
  { value: Value } | { failure: { name: string; message: string; code?: string; stack?: string } };

type OnThread<Argument, Value> = (argument: Argument) => Promise<Outcome<Value>>;

/** Bytes that a function returns pass to the caller without a copy, so they must have their buffer to themselves. */
function handedOver<Value>(outcome: Value, { buffer }: Uint8Array): Value {
  const { move, transferableSymbol, valueSymbol } = piscina();
  return move({ [transferableSymbol]: [buffer], [valueSymbol]: outcome } as never) as Value;
}

export function onThread<Argument, Value>(
  work: (argument: Argument) => Value | Promise<Value>,
): OnThread<Argument, Value> {
  return async (argument) => {
    try {
      const outcome = { value: await work(argument) };
      return outcome.value instanceof Uint8Array ? handedOver(outcome, outcome.value) : outcome;
    } catch (error) {
      const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
      return { failure: { name, message, stack, code: codeOf(error) } };
    }
  };
}

type Functions = Record<string, OnThread<never, unknown>>;
type ValueOf<Work> = Work extends OnThread<never, infer Value> ? Value : never;

/** Calls the `onThread` exports of one module on a fixed number of threads. */
export class ThreadPool<Module extends Functions> {
  private readonly pool: piscinaModule.Piscina;

  /**
   * @param module its path in the build
   * @param tasksPerThread more than 1 keeps a thread from idling between short tasks
   */
  constructor(
    module: string,
    readonly threads: number,
    tasksPerThread = 1,
  ) {
    // Waiting on atomics would stop a thread's event loop between tasks, and with it its open connections.
    this.pool = new (piscina().Piscina)({
      filename: builtFile(module).href,
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: tasksPerThread,
      atomics: "disabled",
      recordTiming: false,
      resourceLimits: { maxYoungGenerationSizeMb: 48 },
    });
  }

  async run<Name extends keyof Module & string>(
    name: Name,
    argument: Parameters<Module[Name]>[0],
    signal?: AbortSignal,
  ): Promise<ValueOf<Module[Name]>> {
    const outcome: Outcome<ValueOf<Module[Name]>> = await this.pool.run(argument, { name, signal });
    if ("value" in outcome) return outcome.value;
    const { failure } = outcome;
    throw Object.assign(failure.name === "InputError" ? new InputError() : new Error(), failure);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
