import { afterAll, beforeAll, expect, test } from "vitest";
import { collect } from "../../../formats/bytes.js";
import { listSorted } from "../../../storage/objects.js";
import { S3Store } from "../../../storage/s3-store.js";
import { ciccl, cicclOk } from "../../support/cli.js";
import { scratchFolder } from "../../support/files.js";
import { cleanInto } from "../../support/runs.js";
import { BUCKET, startS3 } from "../../support/s3.js";
import { SMALL_LIST } from "../../support/small-list.js";

const scratch = scratchFolder();
const ROOT = `s3://${BUCKET}`;
const INPUTS = { "in/list.tsv": SMALL_LIST, "in/één tekst.txt": "Becuase of the goverment.\n" };
let s3: Awaited<ReturnType<typeof startS3>>;
let store: S3Store;

beforeAll(async () => {
  s3 = await startS3();
  Object.assign(process.env, s3.env);
  store = new S3Store(ROOT);
  for (const [key, content] of Object.entries(INPUTS)) {
    await store.put(key, Buffer.from(content));
    scratch.write(key, content);
  }
});
afterAll(() => s3.stop());

test("a run from and to S3 equals the local one, survives a failed rerun, and can be used there", async () => {
  const args = ["clean", `${ROOT}/in`, "--method", "paper", "--shards", "2", "--out", `${ROOT}/run`];
  await cicclOk(args);
  s3.faults.failing = (method, url) => method === "PUT" && url.includes("lexicon.tsv");
  expect((await ciccl(args)).code).toBe(1);
  s3.faults.failing = () => false;

  const local = await cleanInto(scratch.path("run"), [scratch.path("in"), "--method", "paper"]);
  expect(JSON.parse((await collect(store.read("run/manifest.json"))).toString()).outputs).toEqual(
    local.manifest.outputs,
  );
  expect((await cicclOk(["apply", "-", "--run", `${ROOT}/run`], { stdin: "Becuase" })).stdout).toBe("Because");

  await cicclOk(args);
  expect((await listSorted(store, "run/")).map(({ key }) => key.slice(4))).toEqual(
    [...Object.keys(local.manifest.outputs), "manifest.json"].sort(),
  );
});

test("says when there is nothing at an address", async () => {
  expect(await ciccl(["clean", `${ROOT}/none`, "--out", scratch.path("none")])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("no files here"),
  });
});
