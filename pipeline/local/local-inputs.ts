import { createReadStream, rmSync } from "node:fs";
import { access, constants, mkdtemp, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { onExit } from "signal-exit";
import { codeOf, InputError, isInputError } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import type { Bytes, Warn } from "../../formats/bytes.js";
import { systemPath } from "../../formats/file-names.js";
import { FolderStore, realPath } from "../../storage/folder-store.js";
import { putWithDigest } from "../../storage/objects.js";
import { isS3, openStore } from "../../storage/open-store.js";
import { findInputs, type Input } from "../job/inputs.js";
import { readableInputs } from "../job/readable-inputs.js";
import type { ReadingOptions } from "../options.js";
import type { Role } from "../roles.js";

export const STDIN = "-";

/** A pipe is saved before it is read, so one that pours out a single endless word must be stopped here. */
async function* withEnd(name: string, bytes: Bytes): Bytes {
  let unbroken = 0;
  for await (const chunk of bytes) {
    unbroken = ["\n", "\r", " ", ","].some((mark) => chunk.includes(mark)) ? 0 : unbroken + chunk.length;
    if (unbroken > LIMITS.recordLength)
      throw new InputError(
        `${name}: ${LIMITS.recordLength >> 20} MB without a space or a line end is no list or text. Check what is piped in.`,
      );
    yield chunk;
  }
}

/** Turns the paths, URLs and pipes that a user names into inputs that any thread can read, and read again. */
export class LocalInputs {
  private scratch: FolderStore | undefined;
  private removeSpool = (): void => {};
  private spooled = 0;
  private readStdin = false;

  static async with<Result>(use: (inputs: LocalInputs) => Promise<Result>): Promise<Result> {
    const inputs = new LocalInputs();
    try {
      return await use(inputs);
    } finally {
      inputs.removeSpool();
    }
  }

  async find(paths: readonly string[], role: Role = "input"): Promise<Input[]> {
    const found: Input[][] = [];
    for (const path of paths) {
      const inputs = await this.findOne(path, role);
      if (inputs.length === 0) throw new InputError(`${path}: there are no files here. Check the path.`);
      found.push(inputs);
    }
    return found.flat();
  }

  /** The texts and lists at the paths: archives are opened, and the user is told what was passed over. */
  async readable(paths: readonly string[], options: ReadingOptions, warn: Warn): Promise<Input[]> {
    const { inputs, notes } = await readableInputs(await this.find(paths), "", options, this.spool);
    for (const note of notes) warn(note);
    return inputs;
  }

  /** Saves bytes until the command ends. */
  readonly spool = async (bytes: Bytes): Promise<{ location: string; key: string }> => {
    const { store, key } = await this.newPlace();
    await store.put(key, bytes);
    return { location: store.location, key };
  };

  private async newPlace(): Promise<{ store: FolderStore; key: string }> {
    this.scratch ??= await this.createSpool();
    return { store: this.scratch, key: String(this.spooled++) };
  }

  private async findOne(path: string, role: Role): Promise<Input[]> {
    if (path === STDIN) {
      if (this.readStdin) throw new InputError('standard input ("-") can be read only once. Save it to a file first.');
      this.readStdin = true;
      return this.keep("stdin", role, process.stdin);
    }
    if (isS3(path)) {
      const [, location, key] = /^(s3:\/\/[^/]*)\/?(.*)$/s.exec(path) as RegExpExecArray;
      return this.findIn(location, key, path, role);
    }
    try {
      await access(systemPath(path), constants.R_OK);
      const stats = await stat(systemPath(path));
      if (!stats.isFile() && !stats.isDirectory())
        return await this.keep(path, role, createReadStream(systemPath(path)));
      const real = await realPath(path);
      return await (stats.isDirectory()
        ? this.findIn(real, "", path, role)
        : this.findIn(dirname(real), basename(real), path, role));
    } catch (error) {
      if (codeOf(error) === "EACCES") throw new InputError(`${path}: permission denied. Make it readable.`);
      if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR")
        throw new InputError(`${path}: no such file or folder. Check the path.`);
      throw error;
    }
  }

  private async findIn(location: string, key: string, name: string, role: Role): Promise<Input[]> {
    return (await findInputs(await openStore(location), key, name, role)).map((input) => ({ ...input, location }));
  }

  private async createSpool(): Promise<FolderStore> {
    const folder = await mkdtemp(join(tmpdir(), "ciccl-"));
    const remove = (): void => rmSync(folder, { recursive: true, force: true });
    const forget = onExit(remove);
    this.removeSpool = () => {
      forget();
      remove();
    };
    return new FolderStore(folder, false);
  }

  private async keep(name: string, role: Role, bytes: Bytes): Promise<Input[]> {
    const { store, key } = await this.newPlace();
    const digest = await putWithDigest(store, key, withEnd(name, bytes));
    return [{ name, role, location: store.location, key, size: digest.bytes, version: digest.sha256 }];
  }
}

/** Whether there is anything to read at the path or URL. */
export function isLocalInput(path: string): Promise<boolean> {
  return LocalInputs.with((local) => local.find([path])).then(
    () => true,
    (error) => (isInputError(error) ? false : Promise.reject(error)),
  );
}
