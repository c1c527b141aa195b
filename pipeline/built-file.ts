import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** A file of the build. It is found by the package's own name, which resolves the same from the source and from any bundle. */
export const builtFile = (path: string): URL =>
  new URL(`dist/${path}`, pathToFileURL(createRequire(import.meta.url).resolve("ciccl/package.json")));
