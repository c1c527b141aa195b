import { expect, inject, test, vi } from "vitest";
import { streamOf } from "../../formats/bytes.js";
import { S3Store } from "../../storage/s3-store.js";
import { s3Suite } from "../storage/s3-suite.js";
import { keys, text } from "../storage/store-suite.js";
import { STRANGER } from "../support/ceph.js";
import { BUCKET } from "../support/s3.js";

s3Suite(() => inject("ceph"));

test.each([
  [{ AWS_SECRET_ACCESS_KEY: "wrong" }, /credentials.*Check AWS_SECRET_ACCESS_KEY/],
  [{ AWS_ACCESS_KEY_ID: "nobody" }, /credentials.*Check AWS_ACCESS_KEY_ID/],
  [STRANGER, /permission was denied.*Grant s3:/],
])("with %j, every request says what to set", async (settings, advice) => {
  await new S3Store(`s3://${BUCKET}/guarded`).put("key", streamOf("x"));
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  const store = new S3Store(`s3://${BUCKET}/guarded`);
  await expect(store.stat("key")).rejects.toThrow(advice);
  await expect(text(store, "key")).rejects.toThrow(advice);
  await expect(keys(store, "")).rejects.toThrow(advice);
  await expect(store.put("key", streamOf("y"))).rejects.toThrow(advice);
  await expect(store.remove("key")).rejects.toThrow(advice);
});
