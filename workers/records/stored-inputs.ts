import * as z from "zod";
import { InputError } from "../../core/input-error.js";
import { withAffixFiles } from "../../pipeline/job/dictionaries.js";
import { findInputs, type Input } from "../../pipeline/job/inputs.js";
import { type Role, SIDE_ROLES } from "../../pipeline/roles.js";
import type { ObjectStore } from "../../storage/object-store.js";

/** The only part of the store that a request can name. */
export const INPUTS = "inputs/";
/** Where clients put the files of a single job, each batch in a folder of its own. */
export const UPLOADS = "uploads/";

const isStep = (step: string): boolean =>
  !/^(\.{0,2}|\.ciccl-.*)$|[\\\p{Cc}\p{Cs}]/u.test(step) && Buffer.byteLength(step) <= 240;

export const inputPath = z
  .string()
  .refine(
    (path) => Buffer.byteLength(path) <= 800 && path.replace(/\/$/, "").split("/").every(isStep),
    "expected a path below the store's inputs, such as news/2026.txt",
  )
  .describe("an object or a folder below the store's inputs/");

const paths = z.array(inputPath).max(10_000);
export const inputPaths = paths.min(1);

export const sideLists = z.strictObject({
  background: paths.optional(),
  foreign: paths.optional(),
  keep: paths.optional(),
  knownErrors: paths.optional(),
  dictionary: paths.optional(),
  corrected: paths.optional(),
});

type SideLists = z.output<typeof sideLists>;

export function pathsByRole(inputs: string[], sides: SideLists): [string, Role][] {
  const withRole = (role: Role, some: string[] = []): [string, Role][] => some.map((path) => [path, role]);
  return [...withRole("input", inputs), ...SIDE_ROLES.flatMap((role) => withRole(role, sides[role]))];
}

/** An upload goes by the name that its owner knows. */
export const nameOf = (path: string): string => path.replace(/^uploads\/[^/]+\/(?=.)/, "");

/** Every object at the paths. Of the inputs, at least one path must hold some; of the side lists, each. */
export async function findStored(
  store: ObjectStore,
  inputs: string[],
  sides: SideLists = {},
  growing = false,
): Promise<Input[]> {
  let all: Input[] = [];
  const nothingAt = (path: string): InputError =>
    new InputError(`${path}: the store has no such input. Upload it, or check the path.`);
  const dictionary = await withAffixFiles(sides.dictionary ?? [], async (path) =>
    Boolean(await store.stat(INPUTS + path)),
  );
  for (const [path, role] of pathsByRole(inputs, { ...sides, dictionary })) {
    const found = await findInputs(store, INPUTS + path, nameOf(path), role);
    if (found.length === 0 && !(growing && role === "input")) throw nothingAt(path);
    all = all.concat(found);
  }
  if (all[0]?.role !== "input")
    throw new InputError(
      `${inputs.join(", ")}: there are no files here yet. Add some with: ciccl lexicon add NAME FILE`,
    );
  return all;
}
