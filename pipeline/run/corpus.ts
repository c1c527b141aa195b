import { basename, resolve } from "node:path";
import { counted } from "../../core/counted.js";
import { lineBatches } from "../../formats/lines.js";
import type { Role } from "../roles.js";
import { type Corpus, fileOfLine, WORST_FILES } from "./file-ranking.js";
import { FILES } from "./run-format.js";
import type { StoredRun } from "./stored-run.js";

/** An input, as a job or a manifest has it. */
interface Named {
  name: string;
  role: Role;
  pathInFolder?: string;
}

/** The file or folder that the user named, without the way to it, which an upload does not keep. */
function topOf({ name, pathInFolder = "" }: Named): string {
  return basename(resolve(name.slice(0, name.length - pathInFolder.length)));
}

/** The inputs' paths from what the user named: the same on this machine and on a server. */
export function portableNames(inputs: Named[]): string[] {
  const names = inputs.map((input) => topOf(input) + (input.pathInFolder ? `/${input.pathInFolder}` : ""));
  return new Set(names).size === names.length ? names : inputs.map(({ name }) => name);
}

export function corpusName(inputs: Named[]): string {
  const [first, ...others] = new Set(inputs.filter(({ role }) => role === "input").map(topOf));
  return others.length < 2 ? [first, ...others].join(" and ") : `${first} and ${counted(others.length, "other")}`;
}

export async function corpusOf(run: StoredRun): Promise<Corpus> {
  const { corpus, inputs, outputs } = run.manifest;
  const lines: string[] = [];
  if (outputs[FILES.ranking]) {
    for await (const batch of lineBatches(
      { name: FILES.ranking, bytes: run.read(FILES.ranking) },
      Number.POSITIVE_INFINITY,
    ))
      if (lines.push(...batch.lines.slice(0, WORST_FILES + 1)) > WORST_FILES) break;
  }
  return { name: corpus ?? corpusName(inputs), worstFiles: lines.slice(1, WORST_FILES + 1).map(fileOfLine) };
}
