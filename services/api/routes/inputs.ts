import * as z from "zod";
import { codeOf } from "../../../core/input-error.js";
import { compareWords } from "../../../core/words.js";
import type { Bytes } from "../../../formats/bytes.js";
import { digestOf, listSorted, putWithDigest } from "../../../storage/objects.js";
import { INPUTS, inputPath } from "../../../workers/records/stored-inputs.js";
import { Refusal } from "../../../workers/refusal.js";
import type { Api, Context } from "../context.js";
import { ERRORS, HttpError } from "../errors.js";
import { pageQuery } from "../paging.js";

const tags = ["inputs"];
const params = z.object({ "*": inputPath });

export function inputRoutes(api: Api, { backend: { store }, settings: { maxUploadMb } }: Context): void {
  const mostBytes = maxUploadMb * 1e6;
  const tooLarge = (): Error =>
    new HttpError(
      413,
      `an upload may hold ${maxUploadMb} MB. Compress or split the file, or raise the server's --max-upload-mb.`,
    );

  async function* limited(body: Bytes): Bytes {
    let bytes = 0;
    for await (const chunk of body) {
      bytes += chunk.length;
      if (bytes > mostBytes) throw tooLarge();
      yield chunk;
    }
  }

  // Whatever its type, the body is the file, and is left as a stream.
  api.removeAllContentTypeParsers();
  api.addContentTypeParser("*", (_request, _body, done) => done(null));

  const uploaded = z.object({ path: z.string(), bytes: z.number(), sha256: z.string() });
  api.put(
    "/inputs/*",
    {
      schema: { tags, summary: "Upload a file: the body is its bytes", params, response: { 201: uploaded, ...ERRORS } },
    },
    async (request, reply) => {
      const path = request.params["*"];
      try {
        if (path.endsWith("/")) throw new HttpError(400, "the path names a folder. Add the file's name to it.");
        if (request.headers["content-type"]?.startsWith("multipart/"))
          throw new HttpError(415, "send the file itself as the body, and not a form: curl -T FILE URL");
        if (Number(request.headers["content-length"]) > mostBytes) throw tooLarge();
        const digest = await putWithDigest(
          store,
          INPUTS + path,
          limited(request.raw.iterator({ destroyOnReturn: false })),
        );
        return reply.code(201).send({ path, ...digest });
      } catch (error) {
        // The rest is read and dropped, since a client that is cut off mid-upload never sees the answer.
        request.raw.resume();
        if (!["EEXIST", "EISDIR", "ENOTDIR"].includes(codeOf(error) ?? "")) throw error;
        throw new Refusal("conflict", `${path}: a file and a folder cannot share a name. Choose another path.`);
      }
    },
  );

  api.get(
    "/inputs/*",
    { schema: { tags, summary: "A file's size and hash", params, response: { 200: uploaded, ...ERRORS } } },
    async (request) => {
      const path = request.params["*"];
      if (path.endsWith("/") || !(await store.stat(INPUTS + path)))
        throw new Refusal("missing", `${path}: there is no such file.`);
      return { path, ...(await digestOf(store.read(INPUTS + path))) };
    },
  );

  const listed = z.object({
    inputs: z.array(z.object({ path: z.string(), bytes: z.number(), modified: z.string() })),
    next: z.string().nullable(),
  });
  const querystring = pageQuery.extend({ folder: inputPath.optional() });
  api.get(
    "/inputs",
    { schema: { tags, summary: "List the files", querystring, response: { 200: listed, ...ERRORS } } },
    async ({ query }) => {
      const { folder, after = "", limit } = query;
      const all = (await listSorted(store, INPUTS + (folder?.replace(/\/?$/, "/") ?? "")))
        .map(({ key, size, modified }) => ({
          path: key.slice(INPUTS.length),
          bytes: size,
          modified: modified.toISOString(),
        }))
        .filter(({ path }) => compareWords(path, after) > 0);
      return { inputs: all.slice(0, limit), next: all.length > limit ? all[limit - 1].path : null };
    },
  );

  api.delete(
    "/inputs/*",
    { schema: { tags, summary: "Delete a file, or a folder if the path ends in a slash", params } },
    async (request, reply) => {
      const path = request.params["*"];
      if (path.endsWith("/")) await store.removeAll(INPUTS + path);
      else if (await store.stat(INPUTS + path)) await store.remove(INPUTS + path);
      else throw new Refusal("missing", `${path}: there is no such file. To delete a folder, end its path in a slash.`);
      return reply.code(204).send();
    },
  );
}
