import { Readable } from "node:stream";
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { InputError } from "../core/input-error.js";
import { type Bytes, collect } from "../formats/bytes.js";
import { type ByteRange, checkedKey, type ObjectInfo, type ObjectStore } from "./object-store.js";
import { createS3Client } from "./s3-client.js";
import { isMissingKey, S3Error } from "./s3-error.js";
import { resumingRead } from "./s3-read.js";

/** With S3's 10,000 parts, this allows objects of 80 GB. */
const PART_SIZE = 8 << 20;
const DELETE_BATCH = 1000;

export class S3Store implements ObjectStore {
  readonly location: string;
  private readonly client = createS3Client();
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
    const params = { ...this.address(key), Body: Readable.from(body) };
    try {
      await new Upload({ client: this.client, params, partSize: PART_SIZE, queueSize: 2 }).done();
    } finally {
      params.Body.destroy();
    }
  }

  async *read(key: string, range?: ByteRange, version?: string): AsyncGenerator<Buffer> {
    const address = this.address(key);
    yield* resumingRead({
      location: this.location,
      key,
      range,
      version,
      get: (Range) => this.client.send(new GetObjectCommand({ ...address, Range })),
    });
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
      if (isMissingKey(error)) return undefined;
      // A refused HEAD has no body to say why, and a GET has.
      if (error instanceof S3Error && error.status && error.status < 500)
        await collect(this.read(key, { start: 0, end: 1 }));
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
    return [...names].filter(Boolean).sort();
  }

  async move(from: string, to: string): Promise<void> {
    await this.put(to, this.read(from));
    await this.remove(from);
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.address(key)));
  }

  async removeAll(prefix: string): Promise<void> {
    const doomed: { Key: string | undefined }[] = [];
    for await (const page of this.pages(prefix)) for (const { Key } of page.Contents ?? []) doomed.push({ Key });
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
