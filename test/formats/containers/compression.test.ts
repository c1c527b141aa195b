import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collect, streamOf } from "../../../formats/bytes.js";
import { packed, unpacked, unpackedName } from "../../../formats/containers/compression.js";
import { refusal } from "../../support/sources.js";

const TEXT = Buffer.from(Array.from({ length: 40_000 }, (_, i) => `line ${(i * 7919) % 10007} of the café\n`).join(""));
const SHORT = TEXT.subarray(0, 3000);

async function read(bytes: Buffer, step = 1 << 20): Promise<Buffer> {
  const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, i) =>
    bytes.subarray(i * step, (i + 1) * step),
  );
  return collect((await unpacked({ name: "input", bytes: streamOf(...chunks) })).bytes);
}

describe.each(["gzip", "zstd", "bzip2", "xz"] as const)("%s", (compression) => {
  const tool = (flag: string, input: Buffer) => execFileSync(compression, [flag], { input, maxBuffer: 1 << 26 });
  const [long, short] = [tool("-1c", TEXT), tool("-1c", SHORT)];

  test("reads what its own tool writes, in chunks of any size", async () => {
    expect((await read(long)).equals(TEXT)).toBe(true);
    expect(await read(short, 1)).toEqual(SHORT);
    expect(await read(tool("-c", Buffer.alloc(0)))).toHaveLength(0);
  });

  test.each([3, 1 << 20])("reads joined files to the end, in chunks of %i", async (step) => {
    expect(await read(Buffer.concat([short, short, short]), step)).toEqual(Buffer.concat([SHORT, SHORT, SHORT]));
  });

  test("reads a packed file from inside another", async () => {
    const outer = await unpacked({ name: "outer", bytes: streamOf(tool("-1c", long)) });
    const inner = await unpacked({ name: "inner", bytes: outer.bytes });
    expect((await collect(inner.bytes)).equals(TEXT)).toBe(true);
  });

  test("writes what its own tool reads", async () => {
    expect(tool("-dc", await collect(packed(streamOf(SHORT, SHORT), compression)))).toEqual(
      Buffer.concat([SHORT, SHORT]),
    );
    expect(tool("-dc", await collect(packed(streamOf(), compression)))).toHaveLength(0);
  });

  test("passes on a failure of what it packs", async () => {
    async function* failing() {
      yield SHORT;
      throw new Error("broken document");
    }
    await expect(collect(packed(failing(), compression))).rejects.toThrow("broken document");
  });

  test("refuses a file that is cut off anywhere", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 10, max: short.length - 1 }), async (end) => {
        await expect(read(short.subarray(0, end))).rejects.toMatchObject(refusal(/^input: the \w+ data is cut off/));
      }),
    ));

  test("a changed byte is refused or harmless", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 10, max: short.length - 1 }), fc.nat(255), async (at, byte) => {
        await read(Buffer.from(short).fill(byte, at, at + 1)).then(
          (bytes) => expect(bytes.equals(SHORT)).toBe(true),
          (error) => expect(error).toMatchObject(refusal(/^input: the \w+ data is/)),
        );
      }),
    ));

  test("refuses a bomb", async () => {
    const bomb = Buffer.concat(Array(4000).fill(tool("-1c", Buffer.alloc(4e6, "a"))));
    const drain = async () => {
      for await (const _chunk of (await unpacked({ name: "input", bytes: streamOf(bomb) })).bytes);
    };
    await expect(drain()).rejects.toMatchObject(refusal(/over 200 times its size/));
  });
});

test.each([
  ["a.xml.gz", "a.xml"],
  ["a.JSONL.ZST", "a.JSONL"],
  ["a.tgz", "a.tar"],
  ["a.txt", "a.txt"],
])("%s unpacks to %s", (name, expected) => expect(unpackedName(name)).toBe(expected));
