// Bundles what runs in a browser, each page's script as one file.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";

const PAGES = {
  "pipeline/report/page/error-table.ts": {},
  "services/web/page/main.tsx": {
    minify: true,
    banner: { js: `/*! Includes Preact.\n\n${readFileSync("node_modules/preact/LICENSE", "utf8")}*/` },
  },
};

for (const [script, settings] of Object.entries(PAGES)) {
  const folder = dirname(script);
  const outdir = `dist/${folder}`;

  await build({
    entryPoints: [script],
    outdir,
    bundle: true,
    format: "esm",
    tsconfig: "tsconfig.browser.json",
    ...settings,
  });
  for (const name of readdirSync(folder).filter((file) => /\.(html|css|svg)$/.test(file)))
    copyFileSync(`${folder}/${name}`, `${outdir}/${name}`);
}
