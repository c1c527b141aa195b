// The part of the build that tsc does not do.
import { chmodSync, cpSync } from "node:fs";

for (const folder of ["pipeline/report/page", "services/web/page"]) {
  cpSync(folder, `dist/${folder}`, { recursive: true, filter: (path) => !path.endsWith(".ts") });
}
chmodSync("dist/cli/main.js", 0o755);
