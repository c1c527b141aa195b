import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";

/** A folder that is removed after the file's tests. Call it at the top of the file. */
export function scratchFolder() {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "ciccl-test-")));
  afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const path = (...steps: string[]) => join(root, ...steps);
  return {
    root,
    path,
    read: (...steps: string[]) => readFileSync(path(...steps), "utf8"),
    write(name: string, content: string | Buffer) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    },
  };
}
