import { basename, resolve } from "node:path";
import { InputError } from "../../core/input-error.js";
import { storableName } from "../../formats/file-names.js";
import { allInOrder } from "../../pipeline/in-order.js";
import { withAffixFiles } from "../../pipeline/job/dictionaries.js";
import { fileChoice, type Globs } from "../../pipeline/job/file-choice.js";
import { bytesOf, type Input } from "../../pipeline/job/inputs.js";
import { isLocalInput, LocalInputs, STDIN } from "../../pipeline/local/local-inputs.js";
import { SIDE_ROLES } from "../../pipeline/roles.js";
import { type Digest, hashOf, sha256Of } from "../../storage/objects.js";
import { UPLOADS } from "../../workers/records/stored-inputs.js";
import type { SideLists } from "../flags.js";
import { type Server, segments } from "./server.js";

const AT_ONCE = 4;

/** A file's path from the thing that the user named, in characters that a store takes. */
function pathOf(named: string, { pathInFolder }: Input): string {
  const top = named === STDIN ? "stdin" : basename(resolve(named)).replace(/^\.+/, "") || "files";
  return storableName(pathInFolder === undefined ? top : `${top}/${pathInFolder}`);
}

const put = (server: Server, path: string, input: Input): Promise<unknown> =>
  server.json("PUT", `/inputs/${segments(path)}`, { body: () => bytesOf(input, "") });

/**
 * Uploads files and folders, and returns their paths in the store. Those follow from the content,
 * so the same command makes the same request, as an idempotency key needs.
 */
export function upload(server: Server, paths: string[], globs: Globs = {}): Promise<string[]> {
  return LocalInputs.with(async (local) => {
    const { takes, enters } = await fileChoice(globs);
    const stored: string[] = [];
    for (const named of paths) {
      const inputs = (await local.find([named])).filter((input) => takes(input) || enters(input));
      if (inputs.length === 0) throw new InputError(`${named}: found nothing to read. Check --include and --exclude.`);
      const contents = await allInOrder(inputs, AT_ONCE, async (input) => [
        pathOf(named, input),
        await sha256Of(bytesOf(input, "")),
      ]);
      const folder = `${UPLOADS}${hashOf(contents).slice(0, 24)}/`;
      await allInOrder(inputs, AT_ONCE, (input) => put(server, folder + pathOf(named, input), input));
      stored.push(folder + contents[0][0].split("/")[0]);
    }
    return stored;
  });
}

export async function uploadSideLists(server: Server, lists: SideLists): Promise<SideLists> {
  const stored: SideLists = {};
  const named = { ...lists, dictionary: lists.dictionary && (await withAffixFiles(lists.dictionary, isLocalInput)) };
  for (const role of SIDE_ROLES) if (named[role]) stored[role] = await upload(server, named[role]);
  return stored;
}

/** Adds files to a folder of the store, and returns how many. None takes the place of another unless `replace`. */
export function addToFolder(server: Server, folder: string, paths: string[], replace: boolean): Promise<number> {
  return LocalInputs.with(async (local) => {
    const files = new Map<string, Input>();
    for (const named of paths) {
      for (const input of await local.find([named])) {
        // A pipe has no name of its own, so it goes by its hash.
        const path = folder + pathOf(named, input) + (named === STDIN ? `-${input.version.slice(0, 12)}` : "");
        if (files.has(path)) throw new InputError(`two files would be stored as ${path}. Name their common folder.`);
        files.set(path, input);
      }
    }
    const changed = await allInOrder(files, AT_ONCE, async ([path, input]): Promise<[string, Input][]> => {
      const held = replace ? undefined : await server.find<Digest>(`/inputs/${segments(path)}`);
      if (!held) return [[path, input]];
      if (held.sha256 === (await sha256Of(bytesOf(input, "")))) return [];
      throw new InputError(`${input.name}: the store has another ${path}. Rename the file, or add --replace.`);
    });
    return (await allInOrder(changed.flat(), AT_ONCE, ([path, input]) => put(server, path, input))).length;
  });
}
