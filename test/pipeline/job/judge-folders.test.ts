import { expect, test } from "vitest";
import { formatOf } from "../../../formats/input-format.js";
import { findInputs, openInput } from "../../../pipeline/job/inputs.js";
import { judgeFolders } from "../../../pipeline/job/judge-folders.js";
import { FolderStore } from "../../../storage/folder-store.js";
import { scratchFolder } from "../../support/files.js";

const scratch = scratchFolder();
const PROSE = "The man was charged on Monday, and was heard the day after.\n".repeat(40);
const rows = (counts: number[]) => counts.map((count, i) => `word${"s".repeat(i)} ${count}\n`).join("");

async function listsIn(folder: string, files: Record<string, string>) {
  for (const [name, content] of Object.entries(files)) scratch.write(`${folder}/${name}`, content);
  const found = await findInputs(new FolderStore(scratch.root), folder, folder, "input");
  const lists: (string | undefined)[] = [];
  for (const input of await judgeFolders(found, scratch.root, {})) {
    const source = await openInput(input, scratch.root, undefined, () => {});
    if (formatOf(source, {}).type === "delimited-list") lists.push(input.pathInFolder);
  }
  return lists;
}

test("among prose, only what is plainly a list is one", async () => {
  const lists = await listsIn("book", {
    "1.txt": PROSE,
    "2.txt": "Page 1871\n",
    "contents.txt": rows([1, 9, 20, 31, 45, 60, 72, 88, 99]),
    "counts.txt": rows([99, 50, 20, 9, 9, 3, 1, 1, 1]),
    "named.tsv": "the\t5\n",
  });
  expect(lists).toEqual(["counts.txt", "named.tsv"]);
});

test("among lists, a short one is a list", async () => {
  const files = { "a.txt": rows([1, 9, 20, 3]), "b.txt": "the 5\n", "note.txt": "Made last week.\n" };
  expect(await listsIn("lists", files)).toEqual(["a.txt", "b.txt"]);
});
