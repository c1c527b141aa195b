import { appendFileSync, chmodSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { expect, test, vi } from "vitest";
import { collect, peek } from "../../formats/bytes.js";
import { FolderStore } from "../../storage/folder-store.js";
import { ChangedObjectError } from "../../storage/object-store.js";
import { scratchFolder } from "../support/files.js";
import { keys, storeSuite } from "./store-suite.js";

const scratch = scratchFolder();
let made = 0;
const newStore = () => new FolderStore(scratch.path(`store-${made++}`));

/** The real calls go through, and their order is noted. */
const calls = vi.hoisted((): [string, string][] => []);
vi.mock("node:fs/promises", async (original) => {
  const real = await original<typeof import("node:fs/promises")>();
  return {
    ...real,
    async open(path: string, flags?: string) {
      const file = await real.open(path, flags);
      const sync = file.sync.bind(file);
      return Object.assign(file, { sync: () => sync().then(() => void calls.push(["sync", path])) });
    },
    rename: (from: string, to: string) => real.rename(from, to).then(() => void calls.push(["rename", to])),
  };
});

storeSuite(newStore);

test("syncs new folders and a file's bytes before it gets its name, and the name after", async () => {
  const store = newStore();
  mkdirSync(store.location);
  calls.length = 0;
  await store.put("a/b/record", Buffer.from("{}"));
  const told = calls.map(([call, path]) => `${call} /${relative(store.location, path).replace(/\.ciccl-.*/, "draft")}`);
  expect(told).toEqual(["sync /a", "sync /", "sync /a/b/draft", "rename /a/b/record", "sync /a/b"]);
});

test.each(["/etc/passwd", "a//b"])("refuses the key %s", async (key) => {
  await expect(newStore().put(key, Buffer.from("x"))).rejects.toThrow("not a valid object key");
});

test("deletes a folder that is a link, but not what it points to, nor a file of that name", async () => {
  const store = newStore();
  const outside = scratch.write("outside/text.txt", "text");
  await store.put("file", Buffer.from("x"));
  symlinkSync(scratch.path("outside"), `${store.location}/linked`);
  expect(await store.folders("")).toEqual(["linked"]);
  await store.removeAll("linked/");
  await store.removeAll("file/");
  expect(await keys(store, "")).toEqual(["file"]);
  expect(existsSync(outside)).toBe(true);
});

test("notices a file that is written to in the middle of a read, but not a change of its mode", async () => {
  const store = newStore();
  await store.put("key", Buffer.alloc(3 << 20));
  const version = (await store.stat("key"))?.version;
  chmodSync(`${store.location}/key`, 0o600);
  const { bytes } = await peek(store.read("key", undefined, version), 0);
  appendFileSync(`${store.location}/key`, "more");
  await expect(collect(bytes)).rejects.toBeInstanceOf(ChangedObjectError);
});
