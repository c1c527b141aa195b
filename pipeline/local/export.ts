import { stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../core/input-error.js";
import type { Bytes, Warn } from "../../formats/bytes.js";
import { addressOf, endsAsFolder, isS3 } from "../../storage/paths.js";
import { EXPORT_FORMATS, exportRun } from "../library/export.js";
import type { ExportOptions } from "../options.js";
import { ReviewedRun } from "../review/reviewed-run.js";
import { FILES } from "../run/run-format.js";
import { StoredRun } from "../run/stored-run.js";
import { writeWhole } from "./write-whole.js";

type Format = ExportOptions["format"];

export interface LocalExport {
  run: string;
  out?: string;
  options: ExportOptions;
  toStdout: (bytes: Bytes) => Promise<void>;
  warn: Warn;
}

async function pathsFor(format: Format, out: string): Promise<[Format, string][]> {
  if (isS3(out)) throw new InputError("--out must be a local path here.");
  const formats: Format[] = format === "hunspell" ? [format, "hunspell-aff"] : [format];
  if (endsAsFolder(out) || (await stat(out).catch(() => undefined))?.isDirectory())
    return formats.map((each) => [each, join(out, EXPORT_FORMATS[each].fileName)]);
  if (format !== "hunspell") return [[format, out]];
  return formats.map((each, i) => [each, out.replace(/(\.dic|\.aff)?$/, [".dic", ".aff"][i])]);
}

/** `ciccl export`. Returns the paths that it wrote. */
export async function exportLocally({ run: location, out, options, toStdout, warn }: LocalExport): Promise<string[]> {
  const stored = await StoredRun.open(location);
  const run = new ReviewedRun(stored, await stored.findings());
  if (!out) {
    await toStdout(exportRun(run, options, warn));
    if (options.format === "hunspell") warn("that is the .dic alone. Give --out to write the .aff beside it.");
    return [];
  }
  const paths = await pathsFor(options.format, out);
  for (const [format, path] of paths) {
    if (Object.values(FILES).some((file) => addressOf(location, file) === addressOf(path)))
      throw new InputError(`${path} is part of the run, and would be overwritten. Choose another --out.`);
    await writeWhole(path, exportRun(run, { ...options, format }, warn));
  }
  return paths.map(([, path]) => path);
}
