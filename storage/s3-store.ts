import { Readable } from "node:stream";
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { InputError } from "../core/input-error.js";
import type { Bytes } from "../formats/bytes.js";
import { type ByteRange, checkedKey, MissingObjectError, type ObjectInfo, type ObjectStore } from "./object-store.js";

/** With S3's 10,000 parts, this allows objects of 80 GB. */
const PART_SIZE = 8 << 20;
const DELETE_BATCH = 1000;

// The SDK is pinned to a release that supports Node 20, so its notice about later releases does not apply.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

function createClient(): S3Client {
  const endpoint = process.env.AWS_ENDPOINT_URL_S3 ?? process.env.AWS_ENDPOINT_URL;
  // Servers other than AWS need paths instead of host names, and refuse its newer checksums.
  const compatible = {
    endpoint,
    forcePathStyle: true,
    requestChecksumCalculation: "WHEN_REQUIRED",
    responseChecksumValidation: "WHEN_REQUIRED",
  } as const;
  return new S3Client({
    ...(endpoint ? compatible : { followRegionRedirects: true }),
    region: process.env.AWS_REGION ?? process.env.AWS_DEFAULT_REGION ?? "us-east-1",
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 120_000 },
  });
}

const nameOf = (error: unknown): string => (error instanceof Error ? error.name : "");
const isMissing = (error: unknown): boolean => nameOf(error) === "NoSuchKey" || nameOf(error) === "NotFound";

export class S3Store implements ObjectStore {
  readonly location: string;
  private readonly client = createClient();
  private readonly bucket: string;
  private readonly root: string;

  /** @param pageSize keys in each page of a listing */
  constructor(
    url: string,
    private readonly pageSize = 1000,
  ) {
    this.location = url.replace(/\/+$/, "");
    const [bucket, ...steps] = this.location.slice("s3://".length).split("/");
    if (!bucket) throw new InputError(`${url}: the URL names no bucket. Write it as s3://bucket/prefix.`);
    this.bucket = bucket;
    this.root = steps.map((step) => `${step}/`).join("");
  }

  async put(key: string, body: Buffer | Bytes): Promise<void> {
    if (Buffer.isBuffer(body) && body.length <= PART_SIZE) {
      await this.client.send(new PutObjectCommand({ ...this.address(key), Body: body }));
      return;
    }
    const params = { ...this.address(key), Body: Buffer.isBuffer(body) ? body : Readable.from(body) };
    await new Upload({ client: this.client, params, partSize: PART_SIZE, queueSize: 2 }).done();
  }

  async *read(key: string, range?: ByteRange): AsyncGenerator<Buffer> {
    if (range && range.end <= range.start) return;
    try {
      const Range = range && `bytes=${range.start}-${range.end - 1}`;
      const { Body } = await this.client.send(new GetObjectCommand({ ...this.address(key), Range }));
      yield* Body as Readable;
    } catch (error) {
      throw isMissing(error) ? new MissingObjectError(this.location, key) : error;
    }
  }

  async stat(key: string): Promise<ObjectInfo | undefined> {
    try {
      const head = await this.client.send(new HeadObjectCommand(this.address(key)));
      return {
        key,
        size: head.ContentLength ?? 0,
        version: head.ETag ?? "",
        modified: head.LastModified ?? new Date(0),
      };
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  async *list(prefix: string): AsyncGenerator<ObjectInfo> {
    for await (const page of this.pages(prefix)) {
      for (const { Key = "/", Size = 0, ETag = "", LastModified = new Date(0) } of page.Contents ?? []) {
        // Consoles mark an empty folder with an object whose key ends in a slash.
        if (!Key.endsWith("/"))
          yield { key: Key.slice(this.root.length), size: Size, version: ETag, modified: LastModified };
      }
    }
  }

  async folders(prefix: string): Promise<string[]> {
    const names = new Set<string>();
    for await (const page of this.pages(prefix, "/")) {
      for (const { Prefix = "" } of page.CommonPrefixes ?? [])
        names.add(Prefix.slice(this.root.length + prefix.length, -1));
    }
    return [...names].sort();
  }

  async move(from: string, to: string): Promise<void> {
    await this.put(to, this.read(from));
    await this.remove(from);
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.address(key)));
  }

  async removeAll(prefix: string): Promise<void> {
    const doomed: { Key: string }[] = [];
    for await (const { key } of this.list(prefix)) doomed.push({ Key: this.root + key });
    while (doomed.length > 0) {
      const Delete = { Objects: doomed.splice(0, DELETE_BATCH), Quiet: true };
      const { Errors } = await this.client.send(new DeleteObjectsCommand({ Bucket: this.bucket, Delete }));
      if (Errors?.length)
        throw new Error(`could not remove s3://${this.bucket}/${Errors[0].Key}: ${Errors[0].Message}`);
    }
  }

  private pages(prefix: string, Delimiter?: string): ReturnType<typeof paginateListObjectsV2> {
    const { Bucket, Key } = this.address(prefix);
    return paginateListObjectsV2({ client: this.client, pageSize: this.pageSize }, { Bucket, Prefix: Key, Delimiter });
  }

  private address(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: this.root + checkedKey(key) };
  }
}
