import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import * as z from "zod";
import { builtFile } from "../../pipeline/built-file.js";
import { cleanOptions, exportOptions } from "../../pipeline/options.js";
import { SIDE_ROLES } from "../../pipeline/roles.js";
import type { Api } from "../api/context.js";

const PAGE = builtFile("services/web/page/");
const SHARED_STYLE = builtFile("pipeline/report/page/base.css");

const TYPES = new Map([
  [".html", "text/html"],
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
]);

/** The page's own files. They hold no data, so they need no token. */
export function pageRoutes(api: Api): void {
  function serve(route: string, file: URL): void {
    const content = readFileSync(file);
    api.get(route, { schema: { hide: true } }, (_request, reply) =>
      reply.type(`${TYPES.get(extname(file.pathname))}; charset=utf-8`).send(content),
    );
  }
  for (const name of readdirSync(PAGE).filter((file) => TYPES.has(extname(file))))
    serve(name === "index.html" ? "/" : `/page/${name}`, new URL(name, PAGE));
  serve("/page/base.css", SHARED_STYLE);

  // The page's forms are drawn from the same schemas as the flags.
  const [clean, exports] = [cleanOptions, exportOptions].map(
    (schema) => z.toJSONSchema(schema, { io: "input" }).properties,
  );
  api.get("/page/options.json", { schema: { hide: true } }, () => ({ clean, exports, sideLists: SIDE_ROLES }));
}
