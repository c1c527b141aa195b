import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ciccl, cicclOk } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { cleanInto, listOf } from "../support/runs.js";
import { SMALL_CORRECTIONS, SMALL_LIST } from "../support/small-list.js";

const scratch = scratchFolder();
const list = scratch.write("list.tsv", SMALL_LIST);
let made = 0;
const paper = (args: string[], stdin?: Buffer) =>
  cleanInto(scratch.path(`run-${made++}`), [...args, "--method", "paper"], { stdin });
const sha256 = (path: string) => createHash("sha256").update(readFileSync(path)).digest("hex");

test("writes the errors, the map, the cleaned list, and a manifest that vouches for them", async () => {
  const { folder, errors, corrections, lexicon, manifest, stderr } = await paper([list]);
  expect(errors.get("goverment")).toEqual({
    typo: "goverment",
    correction: "government",
    confidence: "",
    typo_count: "3",
    correction_count: "1000",
    distance: "1",
    kind: "misspelling",
    alternatives: "",
  });
  expect(corrections).toEqual(SMALL_CORRECTIONS);
  expect([...lexicon].slice(0, 4)).toEqual([
    ["government", 902],
    ["because", 802],
    ["café", 701],
    ["something", 500],
  ]);
  expect(manifest.inputs).toMatchObject([{ name: list, sha256: sha256(list) }]);
  for (const file of ["errors.tsv", "corrections.json", "lexicon.tsv", "report.html"])
    expect(manifest.outputs[file].sha256).toBe(sha256(`${folder}/${file}`));
  expect(stderr).toContain("Found 3 errors");
});

test("sums words over files, folders and standard input, in any form", async () => {
  scratch.write("corpus/deep/nfd.csv.gz", gzipSync("cafe\u0301,5\nconstructor,4294967296\n"));
  scratch.write("corpus/map.json", '{"__proto__": 2, "constructor": 1}');
  scratch.write("corpus/note.txt", "A café, because.");
  scratch.write("corpus/empty.txt", "");
  scratch.write("corpus/.DS_Store", Buffer.alloc(99));
  const { lexicon, stderr } = await paper([scratch.path("corpus"), "-"], gzipSync(SMALL_LIST));
  expect(["café", "because", "constructor", "__proto__"].map((word) => lexicon.get(word))).toEqual([
    707,
    803,
    2 ** 32 + 1,
    2,
  ]);
  expect(stderr).toContain("empty.txt: skipped an empty file");
});

describe("the user's own lists", () => {
  test("--keep outranks everything, and --known-errors the method", async () => {
    const known = scratch.write(
      "known.tsv",
      listOf({ cfaé: "becuase", becuase: "because", goverment: "government", unseen: "seen" }),
    );
    const { corrections, errors } = await paper([
      list,
      "--keep",
      scratch.write("keep.txt", "Goverment\n"),
      "--known-errors",
      known,
    ]);
    expect(corrections).toEqual({ cfaé: "because", becuase: "because" });
    expect(errors.get("cfaé")?.kind).toBe("known");
  });

  test("each --foreign list lets go the words that it has more often", async () => {
    const lists = [listOf({ becuase: 50, cfaé: 1 }), listOf({ Goverment: 50, cfaé: 1 })];
    const flags = lists.flatMap((content, i) => ["--foreign", scratch.write(`foreign-${i}.tsv`, content)]);
    expect((await paper([list, ...flags])).corrections).toEqual({ cfaé: "café" });
  });

  test("--background decides what is frequent, and adds nothing to the lexicon", async () => {
    const background = scratch.write("background.tsv", SMALL_LIST + listOf({ becuase: 600, elsewhere: 9 }));
    const { corrections, lexicon } = await paper([list, "--background", background]);
    expect(corrections).toEqual({ goverment: "government", cfaé: "café" });
    expect(lexicon.has("elsewhere")).toBe(false);
  });

  test("--language-rules come from a file", async () => {
    const rules = scratch.write("rules.json", '\ufeff{"variations": [["au", "ua"]]}');
    expect(Object.keys((await paper([list, "--language-rules", rules])).corrections)).toEqual(["goverment", "cfaé"]);
  });
});

test("the Zipf threshold follows its flags", async () => {
  expect((await paper([list, "--zipf", "median", "--zipf-factor", "2"])).corrections).toEqual({
    becuase: "because",
    cfaé: "café",
  });
});

test("explain names the candidates and the rule that decided", async () => {
  const { folder } = await paper([list, scratch.write("more.tsv", "governmant\t400\n")]);
  const explain = async (word: string) => (await cicclOk(["explain", word, "--run", folder])).stdout;
  expect(await explain("Goverment")).toMatch(
    /seen 3 times.*flagged, with the correction "government".*distance 1\): retained/s,
  );
  expect(await explain("governmant")).toMatch(/not flagged.*government.*let go by the Zipf filter/s);
  expect(await explain("becaus3")).toMatch(/not seen.*because/s);
});

test.each([
  [["missing.tsv"], /missing\.tsv: no such file/],
  [[scratch.write("empty.tsv", "")], /empty\.tsv: the file is empty/],
  [[scratch.write("broken.tsv", "a\t3\nb\t2\nc\tx\n")], /broken\.tsv:3: /],
  [[scratch.write("zero.tsv", "a\t0\nb\t0\n")], /zero\.tsv: found no words/],
  [[list, "--shards", "0"], /--shards/],
  [[list, "--encoding", "klingon"], /--encoding/],
  [[list, "--language-rules", scratch.write("bad.json", '{"endings": ["s"]}')], /--language-rules\.endings/],
])("refuses unusable input or usage, case %#", async (args, message) => {
  expect(await ciccl(["clean", ...args, "--out", scratch.path("refused")])).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
