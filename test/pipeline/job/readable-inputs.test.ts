import { execSync } from "node:child_process";
import { linkSync, symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { collect } from "../../../formats/bytes.js";
import { openInput } from "../../../pipeline/job/inputs.js";
import { LocalInputs } from "../../../pipeline/local/local-inputs.js";
import type { ReadingOptions } from "../../../pipeline/options.js";
import { archiveOf, JPEG } from "../../support/archives.js";
import { scratchFolder } from "../../support/files.js";
import { refusal } from "../../support/sources.js";

const scratch = scratchFolder();
const shell = (command: string) => execSync(command, { cwd: scratch.root, stdio: "pipe" });

/** The texts at a path, by their names below it. */
function read(name: string, options: ReadingOptions = {}) {
  return LocalInputs.with(async (local) => {
    const notes: string[] = [];
    const texts: Record<string, string> = {};
    for (const input of await local.readable([scratch.path(name)], options, (note) => notes.push(note))) {
      const { bytes } = await openInput(input, "", undefined, () => {});
      texts[input.name.slice(scratch.path(name).length + 1)] = (await collect(bytes)).toString();
    }
    return { texts, notes };
  });
}

const TEXTS = {
  "a.txt": "the old house\n".repeat(100_000),
  "drafts/b.txt.gz": "packed",
  "empty.txt": "",
  [`é/${"long".repeat(40)}.xml`]: "<p>deep</p>",
  "wide.txt": "in two bytes each",
};
for (const [name, text] of Object.entries(TEXTS))
  scratch.write(
    `corpus/${name}`,
    name.endsWith(".gz") ? gzipSync(text) : Buffer.from(text, name === "wide.txt" ? "utf16le" : "utf8"),
  );
scratch.write("corpus/1.jpg", JPEG);
scratch.write("corpus/2.txt", gzipSync(JPEG));
scratch.write("corpus/3.pdf", "%PDF-1.7\nplain words\n");
scratch.write("corpus/4.bin", Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + (i >> 3)) & 255)));
scratch.write("corpus/5.docx", await archiveOf("zip", { "other.xml": "<p>text</p>" }));
scratch.write("corpus/.hidden", "unseen");

describe.each([
  ["corpus", "true"],
  ["c.zip", "cd corpus && zip -qr ../c.zip ."],
  ["bzip2.zip", "cd corpus && zip -qr -Z bzip2 -fz ../bzip2.zip ."],
  ["c.tar", "tar -cf c.tar -C corpus ."],
  ["c.tgz", "tar --format=pax -czf c.tgz -C corpus ."],
  ["nameless", "tar -c -C corpus . | xz -0 > nameless"],
])("%s", (name, command) => {
  shell(command);

  test("gives its texts, and one note on the rest", async () => {
    const { texts, notes } = await read(name);
    expect(texts).toEqual(TEXTS);
    expect(notes).toHaveLength(1);
    for (const kind of ["2 images", "1 PDF", "1 binary file", "1 Office file"]) expect(notes[0]).toContain(kind);
  });

  test.each([
    [{ include: ["*.xml", "a.*"] }, ["a.txt", expect.stringMatching(/xml$/)]],
    [{ include: ["*.{txt,gz}"], exclude: ["drafts", "[ew]*"] }, ["a.txt"]],
    [{ include: ["drafts/*"] }, ["drafts/b.txt.gz"]],
  ])("obeys %j", async (globs, names) => {
    expect(Object.keys((await read(name, globs)).texts)).toEqual(names);
  });

  test("is refused if nothing is left", async () => {
    await expect(read(name, { include: ["*.jpg"] })).rejects.toMatchObject(refusal(/nothing to read.*1 image/));
  });
});

test("opens an archive in a folder, but not one in an archive", async () => {
  const inner = await archiveOf("zip", { "deep.txt": "deep" });
  scratch.write(
    "nest/a.zip",
    await archiveOf("zip", { "a.txt": "a", "b.zip": inner, "c.gz": gzipSync(gzipSync("c")) }),
  );
  expect(await read("nest")).toEqual({ texts: { "a.zip/a.txt": "a" }, notes: [expect.stringMatching(/2 archives/)] });
  expect((await read("nest", { include: ["*.txt"] })).texts).toEqual({ "a.zip/a.txt": "a" });
});

test("reads names that are not UTF-8, and follows no link out of an archive", async () => {
  const plain = scratch.write("odd/plain.txt", "plain");
  for (const byte of ["\xe8", "\xe9"]) writeFileSync(Buffer.from(scratch.path(`odd/caf${byte}.txt`), "latin1"), byte);
  const texts = { "caf%E8.txt": "è", "caf%E9.txt": "é", "plain.txt": "plain" };
  expect((await read("odd")).texts).toEqual(texts);
  linkSync(plain, scratch.path("odd/twin.txt"));
  symlinkSync(scratch.write("secret.txt", "secret"), scratch.path("odd/link.txt"));
  shell("tar -cf odd.tar -C odd . && cd odd && zip -qy ../odd.zip link.txt plain.txt");
  expect(await read("odd.tar")).toEqual({
    texts: { ...texts, "twin.txt": "plain" },
    notes: [expect.stringMatching(/1 link/)],
  });
  expect((await read("odd.zip")).texts).toEqual({ "plain.txt": "plain" });
});

describe("a bad archive", () => {
  test.each([
    ["../out.txt", /outside the archive's folder/],
    ["a/../../out.txt", /outside/],
    ["..\\out.txt", /outside/],
    ["fine.txt/below.txt", /both a file and a folder/],
  ])("with the member %s is refused", async (path, message) => {
    scratch.write("bad.tar", await archiveOf("tar", { "fine.txt": "fine", [path]: "text" }));
    await expect(read("bad.tar")).rejects.toMatchObject(refusal(message));
  });

  test("that is a zip is held to its folder too", async () => {
    const zip = (await archiveOf("zip", { "xx/out.txt": "text" })).toString("latin1");
    const renamed = (start: string) => scratch.write("bad.zip", Buffer.from(zip.replaceAll("xx/", start), "latin1"));
    renamed("../");
    await expect(read("bad.zip")).rejects.toMatchObject(refusal(/outside/));
    renamed("/x/");
    expect((await read("bad.zip")).texts).toEqual({ "x/out.txt": "text" });
  });

  test("that is encrypted is refused by name", async () => {
    shell("zip -qj -P word locked.zip corpus/a.txt");
    await expect(read("locked.zip")).rejects.toMatchObject(refusal(/locked\.zip\/a\.txt: .*encrypted/));
  });

  test("whose members are each within the limit is a bomb as a whole", async () => {
    const member = gzipSync(Buffer.alloc(2e7, "the cat "));
    const files = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`${i}.txt.gz`, member]));
    scratch.write("bomb.zip", await archiveOf("zip", files));
    await expect(read("bomb.zip")).rejects.toMatchObject(refusal(/bomb\.zip: unpacks to over 200 times/));
  });

  describe.each(["zip", "tar"] as const)("%s", async (type) => {
    const files = { "a.txt": "the old house ".repeat(50), "b.txt": "a green garden" };
    const whole = await archiveOf(type, files);
    /** The empty blocks that end a tar, of which a reader needs but one. */
    const needed = whole.length - (type === "tar" ? 1024 : 0);

    test("is refused wherever it is cut off", () =>
      fc.assert(
        fc.asyncProperty(fc.integer({ min: 300, max: Math.max(300, needed - 1) }), async (end) => {
          scratch.write("cut", whole.subarray(0, Math.min(end, needed - 1)));
          await expect(read("cut")).rejects.toMatchObject(refusal(/cut off/));
        }),
        { numRuns: 30, examples: [[1536]] },
      ));

    test("is read or refused, whatever bytes are changed", () =>
      fc.assert(
        fc.asyncProperty(fc.array(fc.tuple(fc.nat(needed - 1), fc.nat(255)), { maxLength: 3 }), async (changes) => {
          const bytes = Buffer.from(whole);
          for (const [at, byte] of changes) bytes[at] = byte;
          scratch.write("changed", bytes);
          const result = await read("changed").catch((error) => {
            expect(error).toMatchObject(refusal(/changed/));
          });
          // Only a zip has checksums of its content.
          if (result && type === "zip")
            for (const text of Object.values(result.texts)) expect(Object.values(files)).toContain(text);
        }),
      ));
  });
});
