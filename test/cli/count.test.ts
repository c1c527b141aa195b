import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { madeUpCorpus } from "../support/corpus.js";
import { scratchFolder } from "../support/files.js";
import { linesOf } from "../support/runs.js";

const scratch = scratchFolder();

test("counts words as written, most frequent first and then by code point", async () => {
  const { stdout } = await cicclOk(["count", "-"], { stdin: "the 𐐨 ｚ The the, é z" });
  expect(stdout).toBe("the\t2\nThe\t1\nz\t1\né\t1\nｚ\t1\n𐐨\t1\n");
});

test("gives the same counts for a text, its JSON Lines and one long line", async () => {
  const { text, counts } = madeUpCorpus({ tokens: 200_000 });
  scratch.write("corpus/a.txt", Buffer.from(`\ufeff${text}`, "utf16le"));
  scratch.write("corpus/b.txt", text.replaceAll("\n", " "));
  scratch.write(
    "corpus/c.jsonl.gz",
    gzipSync(
      linesOf(text)
        .map((body) => JSON.stringify({ text: "other", post: { body } }))
        .join("\n"),
    ),
  );
  const { stdout } = await cicclOk(["count", scratch.path("corpus"), "--text-field", "post.body"]);
  expect(linesOf(stdout).sort()).toEqual([...counts].map(([word, count]) => `${word}\t${3 * count}`).sort());
});

test("warns of a script without spaces", async () => {
  expect(await ciccl(["count", "-"], { stdin: "one 这是一个句子" })).toMatchObject({
    stdout: "one\t1\n",
    stderr: expect.stringContaining("script without spaces"),
  });
});

test("counts the records that lack the text, and says what it read", async () => {
  expect(await ciccl(["count", "-"], { stdin: '{"text": "one"}\n{"text": null}\n{"body": "two"}\n' })).toMatchObject({
    stdout: "one\t1\n",
    stderr: expect.stringMatching(/passed over 1 of 3 records[\s\S]*Read 1 file as JSON Lines/),
  });
});

test("takes --text-field several times", async () => {
  const stdin = '{"title": "one", "id": "x", "turns": [{"say": "two"}]}\n';
  const { stdout } = await cicclOk(["count", "-", "--text-field", "title", "--text-field", "turns.say"], { stdin });
  expect(stdout).toBe("one\t1\ntwo\t1\n");
});
