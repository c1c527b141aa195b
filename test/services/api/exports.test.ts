import { execFileSync } from "node:child_process";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { EXPORT_FORMATS } from "../../../pipeline/library/export.js";
import { createApi } from "../../../services/api/app.js";
import { Backend } from "../../../workers/backend.js";
import { lexiconNames } from "../../../workers/records/lexicons.js";
import { scratchFolder } from "../../support/files.js";

const scratch = scratchFolder();

test("an export is computed once, for its tag, its bytes and a client that has it already", async () => {
  execFileSync("tar", ["-xzf", "test/fixtures/format-1.tar.gz", "-C", scratch.root]);
  const backend = await Backend.open(scratch.path("store"), scratch.path("no-redis.sock"), pino({ level: "silent" }));
  const api = await createApi(backend, { maxUploadMb: 1, rateLimit: 100 });
  onTestFinished(() => api.close().then(() => backend.close()));
  const write = vi.spyOn(EXPORT_FORMATS.codespell, "write");
  const url = `/v1/lexicons/${(await lexiconNames(backend.store))[0]}/exports/codespell`;
  const { body, headers } = await api.inject({ url });
  expect(body).toMatch(/^\S+->\S+/);
  expect((await api.inject({ url, headers: { "if-none-match": headers.etag } })).statusCode).toBe(304);
  expect(write).toHaveBeenCalledTimes(1);
});
