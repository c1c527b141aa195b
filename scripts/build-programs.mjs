// Bundles what Node runs. Loading hundreds of small modules would take most of a short command's time, on every thread.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The packages that every command loads, and one that must share zod with them. Others stay where npm put them. */
const INCLUDED = ["commander", "csv-parse", "entities", "fastify-type-provider-zod", "zod"];

const threads = ["pipeline/threads", "services/api"].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith("-thread.ts") ? `${folder}/${name}` : [])),
);

const otherPackages = {
  name: "other-packages",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || INCLUDED.includes(path.split("/")[0]) ? undefined : { path, external: true },
    ),
};

await build({
  entryPoints: ["index.ts", "cli/main.ts", ...threads],
  outdir: "dist",
  outbase: ".",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // Otherwise each literal with \p{…} becomes a `new RegExp`, which is paid for at every call.
  supported: { "regexp-unicode-property-escapes": true },
  plugins: [otherPackages],
  // Commander is CommonJS.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
  },
});
chmodSync("dist/cli/main.js", 0o755);

const licenceOf = (name) => {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
};
writeFileSync("dist/chunks/LICENSES.txt", INCLUDED.map(licenceOf).join("\n\n"));
