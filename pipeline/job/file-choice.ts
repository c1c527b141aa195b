import { InputError, messageOf } from "../../core/input-error.js";
import { archiveTypeNamed } from "../../formats/containers/archive.js";
import type { Input } from "./inputs.js";

export interface Globs {
  include?: string[];
  exclude?: string[];
}

type Found = Pick<Input, "name" | "role" | "pathInFolder">;

/** Which of the files in folders and archives are read. A file that was named itself always is. */
export interface FileChoice {
  takes(file: Found): boolean;
  /** An archive is looked into as a folder is, whatever --include says. */
  enters(file: Found): boolean;
}

/** As in .gitignore: a glob without a slash matches at any depth, and a folder's match covers all below it. */
async function matcherOf(globs: string[]): Promise<(file: Found) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const compile = (some: string[]): ((path: string) => boolean) => {
    try {
      return picomatch(
        some.flatMap((glob) => [glob, `${glob}/**`]),
        { dot: true, noextglob: true, nonegate: true },
      );
    } catch (error) {
      throw new InputError(`--include or --exclude: ${messageOf(error)}. Give globs such as "*.xml".`);
    }
  };
  const plain = globs.map((glob) => glob.replace(/(?<=.)\/$/, ""));
  const below = compile(plain.map((glob) => (glob.includes("/") ? glob.replace(/^\.?\/(?=.)/, "") : `**/${glob}`)));
  // A shell completes a path with the folder's own name in front.
  const asTyped = compile(plain.filter((glob) => glob.includes("/")));
  return ({ name, pathInFolder = "" }) => below(pathInFolder) || asTyped(name.replace(/^\.\//, ""));
}

export async function fileChoice({ include = [], exclude = [] }: Globs): Promise<FileChoice> {
  const [included, excluded] = await Promise.all([matcherOf(include), matcherOf(exclude)]);
  return {
    takes: (file) =>
      file.role !== "input" ||
      file.pathInFolder === undefined ||
      (!excluded(file) && (include.length === 0 || included(file))),
    enters: (file) => archiveTypeNamed(file.name) !== undefined && !excluded(file),
  };
}
