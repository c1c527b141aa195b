import fc from "fast-check";
import { expect, test } from "vitest";
import { NOT_PROSE, SIGN_OF_NOT_PROSE } from "../../../core/context/not-prose.js";

test("no address, path, entity or identifier lacks the quick sign of one", () => {
  const notProse = new RegExp(NOT_PROSE, "iu");
  const starts = ["http://", "WWW.", "mailto:", "data:image/", "C:\\", "/usr/", "&amp;", ".COM", ".txt"];
  const pieces = fc.array(fc.constantFrom(...starts, ..."aZé7@_.-/~&#;:"), { minLength: 1, maxLength: 5 });
  const found = fc
    .sample(pieces, 5000)
    .map((some) => some.join(""))
    .filter((chunk) => notProse.test(chunk));
  expect(found.length).toBeGreaterThan(1000);
  expect(found.filter((chunk) => !SIGN_OF_NOT_PROSE.test(chunk))).toEqual([]);
});
