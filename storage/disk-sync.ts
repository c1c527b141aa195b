import { mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf } from "../core/input-error.js";

/** Windows and some network disks cannot sync a folder, and nor can a user who may only write to it. */
const CANNOT_SYNC = ["EINVAL", "ENOTSUP", "EISDIR", "EPERM", "EACCES", "EBADF"];

/** Makes the names in a folder outlast a power cut. Syncing a file does that only for its bytes. */
export async function syncFolder(path: string): Promise<void> {
  try {
    const folder = await open(path, "r");
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    if (!CANNOT_SYNC.includes(codeOf(error) ?? "")) throw error;
  }
}

/** Makes a folder and those above it, to last. */
export async function makeFolder(path: string): Promise<void> {
  const topmost = await mkdir(path, { recursive: true });
  if (topmost === undefined) return;
  for (let made = path; made.length >= topmost.length; made = dirname(made)) await syncFolder(dirname(made));
}
