import { createRequire } from "node:module";

// By the package's own name, which resolves the same from the source and from dist/.
export const VERSION: string = createRequire(import.meta.url)("ciccl/package.json").version;
