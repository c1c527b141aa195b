import { InputError } from "../../core/input-error.js";
import { collect } from "../../formats/bytes.js";
import { affixFileOf, type HunspellFiles, inUtf8, isAffixFile } from "../../formats/hunspell.js";
import { bytesOf, type Input } from "./inputs.js";

/** The paths, and the .aff beside each .dic that has one: a user names a Hunspell dictionary by its .dic alone. */
export async function withAffixFiles(
  paths: readonly string[],
  exists: (path: string) => Promise<boolean>,
): Promise<string[]> {
  const all = new Set(paths);
  for (const path of paths) {
    const affixes = affixFileOf(path);
    if (affixes && !all.has(affixes) && (await exists(affixes))) all.add(affixes);
  }
  return [...all];
}

/** Each Hunspell .dic among the inputs, with its .aff. Any other dictionary is a word list. */
export function hunspellPairs(inputs: Input[]): Map<Input, Input> {
  const dictionaries = inputs.filter(({ role }) => role === "dictionary");
  const pairs = new Map<Input, Input>();
  for (const aff of dictionaries.filter(({ name }) => isAffixFile(name))) {
    const dic = dictionaries.find((each) => affixFileOf(each.name) === aff.name && !pairs.has(each));
    if (!dic)
      throw new InputError(`${aff.name}: this holds a Hunspell dictionary's rules. Name its .dic file instead.`);
    pairs.set(dic, aff);
  }
  return pairs;
}

export async function readHunspell(dic: Input, aff: Input, home: string): Promise<HunspellFiles> {
  return inUtf8(dic.name, { dic: await collect(bytesOf(dic, home)), aff: await collect(bytesOf(aff, home)) });
}

export function readAllHunspell(inputs: Input[], home: string): Promise<HunspellFiles[]> {
  return Promise.all(Array.from(hunspellPairs(inputs), ([dic, aff]) => readHunspell(dic, aff, home)));
}
