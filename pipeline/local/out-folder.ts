import { mkdir, readFile, realpath, rm, rmdir, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf, InputError, messageOf } from "../../core/input-error.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { findJson, putJson, sha256Of } from "../../storage/objects.js";
import { isS3, openStore } from "../../storage/open-store.js";
import { resultPrefix } from "../job/job.js";
import { DIFFERENCE_FILE } from "../run/difference.js";
import { FILES, type Manifest } from "../run/run-format.js";
import { findManifest } from "../run/stored-run.js";

export const UNFINISHED = ".ciccl-work/";
/** Lists the files that are ours while one result replaces another and no manifest says so. */
const REPLACING = `${UNFINISHED}replacing.json`;
const LOCK = `${UNFINISHED}lock`;

function isRunning(owner: string): boolean {
  const [host, pid] = owner.split(" ");
  try {
    return host === hostname() && process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** The folder or S3 prefix that a run is written to. It replaces an earlier run, and nothing else. */
export class OutFolder {
  private constructor(
    readonly store: ObjectStore,
    private readonly name: string,
    private readonly created: boolean,
  ) {}

  static async claim(out: string): Promise<OutFolder> {
    let created = false;
    try {
      created = !isS3(out) && (await mkdir(out, { recursive: true })) !== undefined;
    } catch (error) {
      const cause =
        codeOf(error) === "EEXIST" || codeOf(error) === "ENOTDIR"
          ? "it is a file"
          : `it cannot be made (${codeOf(error)})`;
      throw new InputError(`--out ${out}: ${cause}. Choose another folder.`);
    }
    const folder = new OutFolder(await openStore(isS3(out) ? out : await realpath(out)), out, created);
    await folder.refuseOthersFiles();
    if (!isS3(out)) await folder.lock();
    return folder;
  }

  /** Removes what unfinished runs of other inputs or options left, and keeps this job's for resuming. */
  async keepOnly(job: string): Promise<void> {
    for (const other of await this.store.folders(UNFINISHED))
      if (other !== job || (await this.isSpent(job))) await this.store.removeAll(`${UNFINISHED}${other}/`);
  }

  /** Moves a finished result into place, manifest last. After an interruption, calling it again completes it. */
  async replaceWith(staged: string): Promise<Manifest> {
    const { store } = this;
    const manifest = (await findManifest(store, staged)) as Manifest;
    // Not every run has the same files, and one that only the earlier run has would be out of date.
    const hadDifference = (await findManifest(store, ""))?.outputs[DIFFERENCE_FILE];
    const hasDifference = hadDifference || manifest.outputs[DIFFERENCE_FILE];
    const files = [...Object.values(FILES), ...(hasDifference ? [DIFFERENCE_FILE] : [])];
    await this.refuseOthersFiles(files);
    await putJson(store, REPLACING, files);
    await store.remove(FILES.manifest);
    for (const file of files) if (!manifest.outputs[file]) await store.remove(file);
    for (const file of Object.keys(manifest.outputs))
      if (await store.stat(staged + file)) await store.move(staged + file, file);
    await putJson(store, FILES.manifest, manifest);
    return { ...manifest, warnings: [...manifest.warnings, ...(await this.clearAway())] };
  }

  /** @param keepWork whether a second try could use what is done */
  async release(keepWork: boolean): Promise<void> {
    await this.store.remove(LOCK);
    if (keepWork || (await this.store.stat(REPLACING))) return;
    await this.store.removeAll(UNFINISHED);
    if (this.created) await rmdir(this.store.location).catch(() => {});
  }

  /** The result is whole by now, so a failure here is only a warning. */
  private async clearAway(): Promise<string[]> {
    try {
      // These first, since they would mislead the next run.
      for (const key of [REPLACING, LOCK]) await this.store.remove(key);
      await this.store.removeAll(UNFINISHED);
      return [];
    } catch (error) {
      return [`${this.name}: the run is complete, but ${UNFINISHED} is left (${messageOf(error)}). Delete it.`];
    }
  }

  /** Whether a job's result was moved into place already, so that its work cannot give it again. */
  private async isSpent(job: string): Promise<boolean> {
    const { store } = this;
    const staged = resultPrefix(`${UNFINISHED}${job}/`);
    if (await store.stat(REPLACING)) return false;
    return Boolean(await store.stat(staged + FILES.manifest)) && !(await store.stat(staged + FILES.errors));
  }

  private async refuseOthersFiles(files: string[] = Object.values(FILES)): Promise<void> {
    const { store } = this;
    const earlier = await findManifest(store, "");
    const replacing = (await findJson<string[]>(store, REPLACING)) ?? [];
    for (const file of files) {
      if (replacing.includes(file) || !(await store.stat(file)) || (earlier && file === FILES.manifest)) continue;
      if (earlier?.outputs[file]?.sha256 === (await sha256Of(store.read(file)))) continue;
      const cause = earlier?.outputs[file] ? "was edited since ciccl wrote it" : "was not written by ciccl";
      throw new InputError(
        `--out ${this.name}: ${file} ${cause}, and would be overwritten. Move it away, or choose another folder.`,
      );
    }
  }

  private async lock(): Promise<void> {
    const path = join(this.store.location, LOCK);
    await mkdir(join(this.store.location, UNFINISHED), { recursive: true });
    try {
      await writeFile(path, `${hostname()} ${process.pid}`, { flag: "wx" });
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
      if (isRunning(await readFile(path, "utf8"))) {
        throw new InputError(
          `--out ${this.name}: another run is writing here. Wait for it, or if there is none, delete ${path}.`,
        );
      }
      await rm(path);
      await this.lock();
    }
  }
}
