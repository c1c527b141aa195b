import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { batched, collect } from "../../formats/bytes.js";
import { allInOrder } from "../../pipeline/in-order.js";
import { range } from "../../pipeline/job/job.js";
import { S3Store } from "../../storage/s3-store.js";
import { BUCKET, startS3 } from "../../test/support/s3.js";
import { ciccl, data, report } from "../measure.js";
import { grownList } from "./grown-list.js";

const TYPES = Number(process.env.BENCH_TYPES ?? 5_000_000);
const FILES = Number(process.env.BENCH_FILES ?? 100_000);
const FILE_CHARACTERS = 300;

/** Counts the requests of `ciccl clean` from and to an S3 server on loopback. */
export async function requests(): Promise<void> {
  Object.assign(process.env, {
    AWS_ACCESS_KEY_ID: "bench",
    AWS_SECRET_ACCESS_KEY: "bench",
    AWS_REGION: "us-east-1",
    AWS_EC2_METADATA_DISABLED: "true",
  });
  const rows: (string | number)[][] = [["input", "MB", "requests", "for inputs", "for work and results"]];
  async function count(title: string, files: Buffer[]): Promise<void> {
    const s3 = await startS3();
    try {
      Object.assign(process.env, s3.env);
      const inputs = new S3Store(`s3://${BUCKET}/in`);
      await allInOrder(files.entries(), 8, ([i, body]) => inputs.put(`${i}.txt`, body));
      const seen = { inputs: 0, others: 0 };
      s3.faults.failing = (_, url) => {
        seen[/\/in\b|prefix=in/.test(url) ? "inputs" : "others"]++;
        return false;
      };
      // The method changes no request but for the decoder's fixed few, and this one is quick.
      await ciccl(["clean", `s3://${BUCKET}/in`, "--out", `s3://${BUCKET}/out`, "--method", "paper", "--threads", "2"]);
      const bytes = files.reduce((sum, { length }) => sum + length, 0);
      rows.push([title, Math.round(bytes / 1e6), seen.inputs + seen.others, seen.inputs, seen.others]);
    } finally {
      await s3.stop();
    }
  }

  for (const types of [TYPES / 10, TYPES]) await count(`${types} types`, [await collect(batched(grownList(types)))]);
  const text = gunzipSync(readFileSync(data("en-imdb/part-0.txt.gz"))).toString();
  for (const files of [FILES / 10, FILES]) {
    const texts = range(files).map((i) => Buffer.from(text.slice(i * FILE_CHARACTERS, (i + 1) * FILE_CHARACTERS)));
    await count(`${files} small files`, texts);
  }
  report("Requests to S3", rows);
}
