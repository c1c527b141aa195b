import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { addressOf, endsAsFolder, pathInFolder } from "../../storage/paths.js";

test("one file has one address, from whichever folder it is reached", () => {
  expect(addressOf("C:\\Corpus", "out/errors.tsv", win32)).toBe(addressOf("c:\\corpus\\out", "errors.tsv", win32));
  expect(addressOf("/", "out/errors.tsv", posix)).toBe(addressOf("/out", "errors.tsv", posix));
  expect(addressOf("s3://bucket", "out/errors.tsv", win32)).toBe(addressOf("s3://bucket/out/", "errors.tsv", win32));
  expect(addressOf("/Corpus", "a", posix)).not.toBe(addressOf("/corpus", "a", posix));
});

test.each(["..\\outside", "a\\..\\..\\b", "D:/b"])(
  "the key %s is a plain name on POSIX, and refused on Windows",
  (key) => {
    expect(pathInFolder("/store", key, posix)).toBe(`/store/${key}`);
    expect(() => pathInFolder("C:\\store", key, win32)).toThrow("not a valid object key");
  },
);

test("a path that ends in the system's separator means a folder", () => {
  expect([endsAsFolder("out\\", win32), endsAsFolder("out/", win32), endsAsFolder("out\\", posix)]).toEqual([
    true,
    true,
    false,
  ]);
});
