// Compiles the tokenizer's AssemblyScript into a module that the source imports, unless that is up to date.
import { readFileSync, statSync, writeFileSync } from "node:fs";

const SOURCE = "core/context/simd/scan.ts";
const TARGET = "core/context/simd/scan.compiled.ts";
/** Of 64 KB each. */
const MEMORY_PAGES = 3;

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt(TARGET) < Math.max(changedAt(SOURCE), changedAt("scripts/build-simd.mjs"))) {
  const { compileString } = await import("assemblyscript/asc");
  const options = { optimizeLevel: 3, runtime: "stub", enable: ["simd"], initialMemory: MEMORY_PAGES };
  const { binary, error, stderr } = await compileString(readFileSync(SOURCE, "utf8"), options);
  if (error) throw new Error(`${SOURCE} does not compile:\n${stderr}`);
  writeFileSync(
    TARGET,
    `// Compiled from scan.ts.\nexport const SCAN_CODE: Uint8Array = new Uint8Array([${binary}]);\n`,
  );
}
