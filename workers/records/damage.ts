import type { Logger } from "pino";
import { DamagedObjectError, type ObjectStore } from "../../storage/object-store.js";

/** Goes by name, since an error that crosses threads loses its class. */
export const isDamage = (error: unknown): error is Error =>
  error instanceof Error && error.name === DamagedObjectError.name;

/** For a `catch`: passes over a damaged record, which `findRecord` has reported, and over nothing else. */
export function passOverDamage(error: unknown): undefined {
  if (isDamage(error)) return undefined;
  throw error;
}

const reports = new WeakMap<ObjectStore, DamageReport>();

/** The records of one store that this process has found damaged. Each is logged once, however often it is read. */
export class DamageReport {
  readonly keys = new Set<string>();

  constructor(
    store: ObjectStore,
    private readonly log: Logger,
  ) {
    reports.set(store, this);
  }

  static of(store: ObjectStore): DamageReport | undefined {
    return reports.get(store);
  }

  add(key: string, { message }: Error): void {
    if (!this.keys.has(key)) this.log.error({ key, error: message }, "a record is damaged");
    this.keys.add(key);
  }
}
