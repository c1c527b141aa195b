import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** A layer may import those before it. */
const LAYERS = ["core", "formats", "storage", "pipeline", "workers", "services", "cli"];
/** So may a folder of pipeline/. The files at its top come before them all. */
const PIPELINE = ["run", "report", "review", "text", "job", "stages", "threads", "library", "local"];

const imports = LAYERS.flatMap((layer) =>
  readdirSync(layer, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(layer, name))
    .flatMap((file) =>
      [...readFileSync(file, "utf8").matchAll(/(?:\bfrom |import\()"([^"\s]+)"/g)].map(([, target]) => ({
        layer,
        file,
        target,
      })),
    ),
);

test("imports point one way", () => {
  const own = imports.filter(({ target }) => target.startsWith("."));
  const layerOf = ({ file, target }: (typeof own)[number]) => LAYERS.indexOf(join(dirname(file), target).split("/")[0]);
  expect(own.length).toBeGreaterThan(500);
  expect(own.filter((each) => layerOf(each) < 0 || layerOf(each) > LAYERS.indexOf(each.layer))).toEqual([]);
});

test("imports point one way inside pipeline/ too", () => {
  const rankOf = (path: string) => PIPELINE.indexOf(path.split("/")[1]);
  const inner = imports
    .map(({ file, target }) => [file, join(dirname(file), target)])
    .filter((paths) => paths.every((path) => path.startsWith("pipeline/")));
  expect(inner.length).toBeGreaterThan(200);
  expect(inner.filter(([file, target]) => rankOf(target) > rankOf(file))).toEqual([]);
  const folders = readdirSync("pipeline", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(PIPELINE.toSorted());
});

test("the core touches neither files, threads nor any library", () => {
  expect(imports.filter(({ layer, target }) => layer === "core" && !/^\.|^node:buffer$/.test(target))).toEqual([]);
});
