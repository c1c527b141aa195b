import type { Readable } from "node:stream";
import type { GetObjectCommandOutput } from "@aws-sdk/client-s3";
import { messageOf } from "../core/input-error.js";
import { type ByteRange, ChangedObjectError, MissingObjectError } from "./object-store.js";
import { isMissingKey, S3Error } from "./s3-error.js";

export interface S3Read {
  location: string;
  key: string;
  range?: ByteRange;
  version?: string;
  /** Asks for the object, with this Range header. */
  get: (range: string | undefined) => Promise<GetObjectCommandOutput>;
}

/** Answers in a row that may break off before their first byte. */
const MOST_EMPTY_ANSWERS = 3;
const RANGE_NOT_SATISFIABLE = 416;

/** Servers quote an ETag in a header, but not all do in a listing. */
const bare = (tag: string): string => tag.replace(/^(W\/)?"|"$/g, "");

/**
 * An object's bytes. A connection that breaks, stalls, or times out while the consumer pauses is replaced by one
 * from the same offset, and every answer must have the same ETag.
 */
export async function* resumingRead({ location, key, range, version, get }: S3Read): AsyncGenerator<Buffer> {
  let { start: at, end } = range ?? { start: 0, end: Number.POSITIVE_INFINITY };
  let tag = version;
  for (let emptyAnswers = 0; at < end; ) {
    const from = at;
    const header = range || at > 0 ? `bytes=${at}-${Number.isFinite(end) ? end - 1 : ""}` : undefined;
    const answer = await get(header).catch((error): never => {
      if (isMissingKey(error)) throw new MissingObjectError(location, key);
      const shrank = tag !== undefined && error instanceof S3Error && error.status === RANGE_NOT_SATISFIABLE;
      throw shrank ? new ChangedObjectError(location, key) : error;
    });
    const body = answer.Body as Readable;
    if (tag && answer.ETag && bare(answer.ETag) !== bare(tag)) {
      body.destroy();
      throw new ChangedObjectError(location, key);
    }
    tag ??= answer.ETag;
    if (answer.ContentLength !== undefined) end = Math.min(end, at + answer.ContentLength);
    try {
      for await (const chunk of body) {
        at += chunk.length;
        yield chunk;
      }
      return;
    } catch (error) {
      // What the consumer throws in at a `yield` is no fault of the connection.
      if (error !== body.errored) throw error;
      emptyAnswers = at > from ? 0 : emptyAnswers + 1;
      if (emptyAnswers === MOST_EMPTY_ANSWERS)
        throw new Error(`the S3 server keeps breaking off ${location}/${key} (${messageOf(error)}). Try again later.`);
    }
  }
}
