import { createHash, randomBytes } from "node:crypto";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { abandon, collect, peek, streamOf } from "../../formats/bytes.js";
import { bytesOf, findInputs } from "../../pipeline/job/inputs.js";
import { ChangedObjectError } from "../../storage/object-store.js";
import { S3Store } from "../../storage/s3-store.js";
import { BUCKET } from "../support/s3.js";
import { type Fault, type S3Proxy, startS3Proxy } from "../support/s3-proxy.js";
import { eventually } from "../support/services.js";
import { keys, storeSuite, text } from "./store-suite.js";

/** What the S3 store has to do on any server, whose settings `envOf` gives. */
export function s3Suite(envOf: () => Record<string, string>) {
  const content = randomBytes(200_000);
  let proxy: S3Proxy;
  let made = 0;

  beforeEach(async () => {
    proxy = await startS3Proxy(envOf().AWS_ENDPOINT_URL);
    for (const [name, value] of Object.entries({ ...envOf(), AWS_ENDPOINT_URL: proxy.url })) vi.stubEnv(name, value);
  });
  afterEach(() => {
    proxy.stop();
    vi.unstubAllEnvs();
  });

  const newStore = () => new S3Store(`s3://${BUCKET}/store-${made++}`, 3);
  async function holding(bytes: Buffer, timeoutSeconds = 3600) {
    vi.stubEnv("CICCL_S3_TIMEOUT_SECONDS", String(timeoutSeconds));
    const store = newStore();
    await store.put("key", bytes);
    return store;
  }
  function inflict(...faults: Fault[]) {
    proxy.faultFor = ({ method }) => (method === "GET" ? faults.shift() : undefined);
    return faults;
  }

  storeSuite(newStore);

  test("answers while a hundred reads stand still, and lets go of those that are abandoned", async () => {
    const store = await holding(content);
    inflict(...Array<Fault>(100).fill("stall"));
    const reads = await Promise.all(Array.from({ length: 100 }, () => peek(store.read("key"), 0)));
    expect((await store.stat("key"))?.size).toBe(content.length);
    for (const { bytes } of reads) await abandon(bytes);
    await eventually(() => expect(proxy.unfinished()).toEqual([]));
  });

  test("resumes a read that is cut, stalls or meets an error, whole or in a range", async () => {
    const store = await holding(content, 1);
    const left = inflict("cut", "error", "stall", "cut");
    expect((await collect(store.read("key"))).equals(content)).toBe(true);
    expect(left).toEqual([]);
    inflict("cut", "cut");
    const part = await collect(store.read("key", { start: 1000, end: 150_000 }));
    expect(part.equals(content.subarray(1000, 150_000))).toBe(true);
  });

  test("gives its connection up while the consumer pauses, and reads on afterwards", async () => {
    const store = await holding(content, 1);
    inflict("stall");
    const { bytes } = await peek(store.read("key"), 0);
    await eventually(() => expect(proxy.unfinished()).toEqual([]));
    expect((await collect(bytes)).equals(content)).toBe(true);
  });

  test("never joins the halves of two versions", async () => {
    const store = await holding(content);
    inflict("cut");
    const { bytes } = await peek(store.read("key"), 0);
    await store.put("key", randomBytes(content.length));
    await expect(collect(bytes)).rejects.toBeInstanceOf(ChangedObjectError);
  });

  test("lets go of the source of a put that fails", async () => {
    let released = false;
    async function* endless() {
      try {
        for (;;) yield Buffer.alloc(1 << 20);
      } finally {
        released = true;
      }
    }
    proxy.faultFor = () => "error";
    await expect(newStore().put("key", endless())).rejects.toThrow(/S3 server.*is failing/);
    await eventually(() => expect(released).toBe(true));
  });

  test("sends Content-MD5 to delete many objects, and no newer checksum", async () => {
    const store = await holding(content);
    proxy.faultFor = async (request) => {
      if (request.method !== "POST") return undefined;
      const md5 = createHash("md5")
        .update(await collect(request))
        .digest("base64");
      const checksums = Object.keys(request.headers).filter((name) => name.includes("checksum"));
      sent.push({ right: request.headers["content-md5"] === md5, checksums });
      return "error";
    };
    const sent: object[] = [];
    await expect(store.removeAll("")).rejects.toThrow("HTTP 500");
    expect(sent[0]).toEqual({ right: true, checksums: [] });
  });

  test("reads keys with empty steps as inputs, under names that a folder can hold", async () => {
    const store = newStore();
    for (const key of ["in//a.txt", "in/b//c.txt"]) await store.put(key, streamOf(key));
    const inputs = await findInputs(store, "in", "in", "input");
    expect(inputs.map(({ name }) => name)).toEqual(["in/a.txt", "in/b/c.txt"]);
    expect((await collect(bytesOf(inputs[1], store.location))).toString()).toBe("in/b//c.txt");
    expect(await text(store, "in//a.txt")).toBe("in//a.txt");
    await store.removeAll("in/");
    expect(await keys(store, "")).toEqual([]);
  });

  test("names the bucket or the endpoint that is not there", async () => {
    await expect(keys(new S3Store("s3://no-such-bucket"), "")).rejects.toThrow("no S3 bucket no-such-bucket");
    proxy.stop();
    await expect(newStore().stat("key")).rejects.toThrow(/endpoint.*does not answer.*AWS_ENDPOINT_URL/);
  });
}
