import path from "node:path";
import { checkedKey } from "./object-store.js";

/** A system's rules for paths. Each function takes this machine's by default. */
type System = typeof path;

export const isS3 = (location: string): boolean => location.startsWith("s3://");

const isWindows = (system: System): boolean => system.sep === "\\";

/** Where a folder store keeps a key. On Windows a backslash or a drive's colon in a key would lead elsewhere. */
export function pathInFolder(folder: string, key: string, system: System = path): string {
  const isUnfit = (step: string): boolean => step === "" || (isWindows(system) && /[\\:]/.test(step));
  return system.join(folder, checkedKey(key, isUnfit).replace(/\/$/, ""));
}

/** The same text for two ways to write one object's place, links aside. It is for comparing, not for opening. */
export function addressOf(location: string, key = "", system: System = path): string {
  if (isS3(location)) return `${location.replace(/\/+$/, "")}/${key}`;
  const whole = system.resolve(location, key);
  return isWindows(system) ? whole.toLowerCase() : whole;
}

/** Whether a user's path says that it means a folder. */
export const endsAsFolder = (given: string, system: System = path): boolean =>
  given.endsWith("/") || given.endsWith(system.sep);
