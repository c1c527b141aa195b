import * as z from "zod";
import { compareWords } from "../../../core/words.js";
import { allInOrder } from "../../../pipeline/in-order.js";
import { findInputs, type Input } from "../../../pipeline/job/inputs.js";
import { lexiconName, StoredLexicon } from "../../../workers/records/lexicons.js";
import { INPUTS, inputPath, nameOf } from "../../../workers/records/stored-inputs.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { ERRORS } from "../errors.js";
import { pageQuery } from "../paging.js";

const tags = ["lexicons"];
const params = z.object({ name: lexiconName });

const listed = z.object({
  sources: z.array(z.object({ path: z.string().describe("below the store's inputs/"), bytes: z.number() })),
  total: z.int(),
  next: z.string().nullable(),
});
export type SourceList = z.output<typeof listed>;

const removed = z.object({ removed: z.array(z.string()) });
export type RemovedSources = z.output<typeof removed>;

const asFolder = (path: string): string => path.replace(/\/?$/, "/");

export function sourceRoutes(api: Api, { backend: { store } }: Context): void {
  /** The files that a rebuild would read now, and the folder that new ones are added to. */
  async function sourcesOf(name: string): Promise<{ files: SourceList["sources"]; home: string }> {
    const { sources } = await new StoredLexicon(store, name).get();
    const find = (source: string): Promise<Input[]> => findInputs(store, INPUTS + source, source, "input");
    const sizes = new Map((await allInOrder(sources, 4, find)).flat().map(({ key, size }) => [key, size]));
    const files = Array.from(sizes, ([key, bytes]) => ({ path: key.slice(INPUTS.length), bytes }));
    return { files: files.sort((a, b) => compareWords(a.path, b.path)), home: asFolder(sources[0]) };
  }

  api.get(
    "/lexicons/:name/sources",
    {
      schema: {
        tags,
        summary: "List the files that the next rebuild reads",
        params,
        querystring: pageQuery,
        response: { 200: listed, ...ERRORS },
      },
    },
    async (request) => {
      const { after = "", limit } = request.query;
      const { files } = await sourcesOf(request.params.name);
      const rest = files.filter(({ path }) => compareWords(path, after) > 0);
      const next = rest.length > limit ? rest[limit - 1].path : null;
      return { sources: rest.slice(0, limit), total: files.length, next };
    },
  );

  api.delete(
    "/lexicons/:name/sources/*",
    {
      schema: {
        tags,
        summary: "Delete a source file, or a folder if the path ends in a slash; the versions stay",
        params: params.extend({ "*": inputPath.describe("as it is listed, or from the first source folder") }),
        response: { 200: removed, ...ERRORS },
      },
    },
    async (request) => {
      const { name, "*": given } = request.params;
      const { files, home } = await sourcesOf(name);
      const at = (wanted: string): string[] =>
        files
          .map(({ path }) => path)
          .filter((path) => (wanted.endsWith("/") ? path.startsWith(wanted) : path === wanted));
      const paths = [at(given), at(home + given)].find((some) => some.length > 0);
      if (!paths)
        throw new Refusal(
          "missing",
          `${given} is not among the sources of ${name}. A folder's path ends in a slash. See: ciccl lexicon sources ${name}`,
        );
      await allInOrder(paths, 8, (path) => store.remove(INPUTS + path));
      await new StoredLexicon(store, name).kept.forget(paths.map(nameOf));
      return { removed: paths };
    },
  );
}
