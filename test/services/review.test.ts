import { buffer } from "node:stream/consumers";
import { beforeAll, expect, test } from "vitest";
import { fromBufferPromise } from "yauzl";
import { scratchFolder } from "../support/files.js";
import { MISREAD, SCANNED_LIST, SCANNED_OPTIONS } from "../support/scanned-list.js";
import { startServer, type TestServer } from "../support/services.js";
import { SMALL_CORRECTIONS } from "../support/small-list.js";

const scratch = scratchFolder();
const ALL = { ...SMALL_CORRECTIONS, ...MISREAD, bather: "father" };
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ CICCL_STORE: scratch.path("store") });
  await server.upload("scanned.tsv", SCANNED_LIST);
});

async function finishedJob() {
  const id = await server.submit({ inputs: ["scanned.tsv"], options: SCANNED_OPTIONS });
  await server.ended(id);
  const path = `/jobs/${id}`;
  return {
    path,
    get: (route: string) => server.get(path + route),
    post: (route: string, json: object) => server.api("POST", path + route, json),
  };
}

const typosOf = ({ items }: { items: { typo: string }[] }) => items.map(({ typo }) => typo).sort();

test("the list is filtered by kind, confusion and count, and says what each group holds", async () => {
  const { get } = await finishedJob();
  const misread = await get("/review?written=LI&meant=h");
  expect(typosOf(misread)).toEqual(Object.keys(MISREAD).sort());
  expect(misread).toMatchObject({ matching: 3, undecided: 7, kinds: [{ kind: "ocr", errors: 3 }] });
  expect(misread.confusions[0]).toEqual({ written: "li", meant: "h", errors: 3 });
  expect(typosOf(await get("/review?kind=ocr&minCount=2&maxCount=2"))).toEqual(["wliether"]);
  const { items } = await get("/review");
  expect(typosOf({ items: items.filter(({ common }: { common: boolean }) => common) })).toEqual(["bather"]);
  expect((await get("/review?minCount=many")).error).toMatch(/minCount/);
});

test("a group is decided at once, and one undo takes back all but what was decided since", async () => {
  const { path, get, post } = await finishedJob();
  const rejection = { filter: { written: "li", meant: "h" }, verdict: "reject" };
  const { body } = await post("/decisions/groups", rejection);
  expect(body).toMatchObject({ decided: 3, leftToContext: 0 });
  expect(await get("/summary")).toMatchObject({ decided: 3, counts: { errors: 4 } });
  expect((await post("/decisions/groups", rejection)).status).toBe(409);
  await post("/decisions", { word: "wliether", verdict: "accept", correction: "weather" });

  const undo = () => server.api("DELETE", `${path}/decisions/groups/${body.group}`);
  expect([(await undo()).status, (await undo()).status]).toEqual([204, 404]);
  expect(await get("/files/corrections.json")).toEqual({ ...ALL, wliether: "weather" });
});

test("accepting a group leaves its common words to context, which look-ups and edits follow", async () => {
  const { get, post } = await finishedJob();
  expect((await post("/decisions/groups", { filter: {}, verdict: "accept" })).body).toMatchObject({
    decided: 7,
    leftToContext: 1,
  });
  await post("/decisions", { word: "becuase", verdict: "reject" });
  expect((await get("/words?word=Bather&word=becuase")).words).toMatchObject([
    { verdict: "context", error: { correction: "father", safe: false } },
    { verdict: "reject", error: null },
  ]);
  expect((await get("/explanation?word=becuase")).verdict).toMatch(/rejected in review/);
  expect((await post("/apply", { text: "anotlier bather becuase" })).body.text).toBe("another bather becuase");
  expect(await get("/summary")).toMatchObject({
    counts: { errors: 6, corrections: 5 },
    doubtful: [{ typo: "bather" }],
  });
});

test("a typo that the corpus lacks gets a suggestion", async () => {
  const { get } = await finishedJob();
  expect((await get("/words?word=Somethng&word=xylophone")).words).toMatchObject([
    { word: "Somethng", count: 0, error: { correction: "something", typoCount: 0, safe: false, confidence: null } },
    { count: 0, error: null },
  ]);
});

test("the archive holds every file of the result, with the decisions", async () => {
  const { path, get, post } = await finishedJob();
  await post("/decisions", { word: "bather", verdict: "reject" });
  const zip = await fromBufferPromise(Buffer.from(await (await server.request(`/v1${path}/archive`)).arrayBuffer()));
  const files = new Map<string, string>();
  for await (const entry of zip.eachEntry())
    files.set(entry.fileName, (await buffer(await zip.openReadStreamPromise(entry))).toString());
  const listed = (await get("/files")).files.map(({ name }: { name: string }) => name);
  expect([...files.keys()]).toEqual([...listed, "manifest.json"]);
  expect(JSON.parse(files.get("corrections.json") ?? "")).toEqual({ ...SMALL_CORRECTIONS, ...MISREAD });
});
