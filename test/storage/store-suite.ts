import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { collect, streamOf } from "../../formats/bytes.js";
import { ChangedObjectError, MissingObjectError, type ObjectStore } from "../../storage/object-store.js";
import { findJson, listSorted, sha256Of } from "../../storage/objects.js";
import { getPart, joinParts, Parts } from "../../storage/parts.js";

export const text = async (store: ObjectStore, key: string, range?: { start: number; end: number }) =>
  (await collect(store.read(key, range))).toString();
export const keys = async (store: ObjectStore, prefix: string) =>
  (await listSorted(store, prefix)).map(({ key }) => key);

/** What every store has to do. */
export function storeSuite(newStore: () => ObjectStore) {
  test("gives back what was put, whole or in ranges", async () => {
    const store = newStore();
    await store.put("a/b.txt", streamOf("0123", "456789"));
    await store.put("empty", streamOf());
    expect(await text(store, "a/b.txt")).toBe("0123456789");
    expect(await text(store, "a/b.txt", { start: 2, end: 5 })).toBe("234");
    expect(await text(store, "a/b.txt", { start: 2, end: 2 })).toBe("");
    expect(await text(store, "empty")).toBe("");
  });

  test("streams an object of several parts", async () => {
    const store = newStore();
    const hash = createHash("sha256");
    const chunks = Array.from({ length: 19 }, (_, i) => Buffer.alloc(1 << 20, i));
    for (const chunk of chunks) hash.update(chunk);
    await store.put("large", streamOf(...chunks));
    expect((await store.stat("large"))?.size).toBe(19 << 20);
    expect(await sha256Of(store.read("large"))).toBe(hash.digest("hex"));
  });

  test.each([1, 9 << 20])("keeps the old object when a put breaks off after %i bytes", async (size) => {
    const store = newStore();
    await store.put("key", Buffer.from("old"));
    async function* broken() {
      yield Buffer.alloc(size);
      throw new Error("cut off");
    }
    await expect(store.put("key", broken())).rejects.toThrow("cut off");
    expect(await text(store, "key")).toBe("old");
    expect(await keys(store, "")).toEqual(["key"]);
  });

  test("says when an object is missing", async () => {
    const store = newStore();
    expect(await store.stat("none")).toBeUndefined();
    await expect(text(store, "none")).rejects.toBeInstanceOf(MissingObjectError);
    await expect(store.remove("none")).resolves.toBeUndefined();
  });

  test("changes an object's version with its bytes", async () => {
    const store = newStore();
    await store.put("key", Buffer.from("one"));
    const before = await store.stat("key");
    await store.put("key", Buffer.from("other"));
    expect((await store.stat("key"))?.version).not.toBe(before?.version);
  });

  test("reads a version that it has listed, and no other", async () => {
    const store = newStore();
    await store.put("key", Buffer.from("the first"));
    const [{ version }] = await listSorted(store, "");
    expect((await collect(store.read("key", { start: 4, end: 9 }, version))).toString()).toBe("first");
    for (const other of ["the other one", "one", ""]) {
      await store.put("key", Buffer.from(other));
      for (const range of [undefined, { start: 4, end: 9 }])
        await expect(collect(store.read("key", range, version))).rejects.toBeInstanceOf(ChangedObjectError);
    }
  });

  test("names an object that is not the JSON it should be", async () => {
    const store = newStore();
    await store.put("record.json", Buffer.alloc(0));
    await expect(findJson(store, "record.json")).rejects.toThrow(/record\.json is damaged: it is empty/);
  });

  test("lists over several pages, and removes only what is under a prefix", async () => {
    const store = newStore();
    const inside = Array.from({ length: 8 }, (_, i) => `in/${i}/file`);
    for (const key of [...inside, "inn/file"]) await store.put(key, Buffer.from(key));
    expect(await keys(store, "in/")).toEqual(inside);
    expect(await store.folders("in/")).toEqual(["0", "1", "2", "3", "4", "5", "6", "7"]);
    await store.removeAll("in/");
    expect(await keys(store, "")).toEqual(["inn/file"]);
  });

  test("moves an object, whatever its name", async () => {
    const store = newStore();
    const key = "tekst één + 100% <b>&.txt";
    await store.put("from", Buffer.from("body"));
    await store.move("from", key);
    expect(await keys(store, "")).toEqual([key]);
    expect(await text(store, key)).toBe("body");
  });

  test("reads one part of an object alone", async () => {
    const store = newStore();
    const texts = ["a", "", "0123456789".repeat(5000), "z", ...Array(5000).fill("many")];
    await store.put("parts", joinParts(texts.map((each) => Buffer.from(each))));
    const parts = await Parts.open(store, "parts");
    expect((await parts.read(0, parts.count)).map(String)).toEqual(texts);
    for (const part of [1, 2, 3]) expect(String(await collect(parts.stream(part, 20_000)))).toBe(texts[part]);
    await store.put("small", joinParts([Buffer.from("a"), Buffer.from("b")]));
    expect(String(await getPart(store, "small", 1))).toBe("b");
  });

  test.each(["../outside", "a/../../b", "a/./b"])("refuses the key %s", async (key) => {
    await expect(newStore().put(key, Buffer.from("x"))).rejects.toThrow("not a valid object key");
  });
}
