import { InputError } from "../../core/input-error.js";
import type { Bytes } from "../../formats/bytes.js";
import { allInOrder } from "../../pipeline/in-order.js";
import { OutFolder, UNFINISHED } from "../../pipeline/local/out-folder.js";
import { DIFFERENCE_FILE } from "../../pipeline/run/difference.js";
import { FILES, type Manifest } from "../../pipeline/run/run-format.js";
import type { FileList } from "../../services/api/routes/files.js";
import type { ObjectStore } from "../../storage/object-store.js";
import { putJson, putWithDigest, sha256Of } from "../../storage/objects.js";
import { type Server, segments } from "./server.js";

/** The URL of one of a result's routes. */
export type RouteOf = (route: string, query?: Record<string, string>) => string;

const STAGED = `${UNFINISHED}download/`;
const AT_ONCE = 4;

async function stage(store: ObjectStore, files: FileList["files"], read: (name: string) => Bytes): Promise<void> {
  await allInOrder(files, AT_ONCE, async ({ name, sha256 }) => {
    if ((await putWithDigest(store, STAGED + name, read(name))).sha256 !== sha256)
      throw new Error(`${name} changed on the server during the download. Try again.`);
  });
}

async function into<Result>(out: string, work: (folder: OutFolder) => Promise<Result>): Promise<Result> {
  const folder = await OutFolder.claim(out);
  try {
    return await work(folder);
  } finally {
    await folder.release(false);
  }
}

/** Refuses a folder that cannot take a result, before the work for it is done. */
export const checkOut = (out: string): Promise<void> => into(out, async () => {});

export function downloadRun(server: Server, routeOf: RouteOf, out: string): Promise<Manifest> {
  return into(out, async (folder) => {
    const manifest = await server.get<Manifest>(routeOf(`/files/${FILES.manifest}`));
    // A lexicon's difference lies beside its run. Listed in the manifest, it is replaced like the run's own files.
    const published = await server.get<FileList>(routeOf("/files", { reviewed: "false" }));
    for (const { name, ...digest } of published.files) if (name === DIFFERENCE_FILE) manifest.outputs[name] = digest;
    const files = Object.entries(manifest.outputs).map(([name, digest]) => ({ name, ...digest }));
    await stage(folder.store, files, (name) => server.read(routeOf(`/files/${segments(name)}`)));
    await putJson(folder.store, STAGED + FILES.manifest, manifest);
    return folder.replaceWith(STAGED);
  });
}

/** The texts and change logs of an apply or correct job. */
export function downloadTexts(server: Server, routeOf: RouteOf, out: string): Promise<void> {
  return into(out, async ({ store }) => {
    const { files } = await server.get<FileList>(routeOf("/files"));
    for (const { name, sha256 } of files) {
      if ((await store.stat(name)) && (await sha256Of(store.read(name))) !== sha256)
        throw new InputError(`--out ${out}: ${name} would be overwritten. Move it away, or choose another folder.`);
    }
    await stage(store, files, (name) => server.read(routeOf(`/files/${segments(name)}`)));
    for (const { name } of files) await store.move(STAGED + name, name);
  });
}
