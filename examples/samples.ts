import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";
import { altoPages } from "./alto-pages.js";
import { mailParagraphs } from "./mail.js";

/** Writes the same mail as plain text, as two data sets, and in part as scanned pages. */
export function writeSamples(folder: string): void {
  const write = (name: string, content: string | Uint8Array): void => writeFileSync(join(folder, name), content);
  const paragraphs = mailParagraphs();
  mkdirSync(join(folder, "alto"), { recursive: true });

  write("mail.txt", paragraphs.join("\n"));
  write("mail.jsonl", paragraphs.map((body, id) => `${JSON.stringify({ id, body })}\n`).join(""));
  const columnData = [
    { name: "id", data: paragraphs.map((_, id) => id), type: "INT32" as const },
    { name: "body", data: paragraphs, type: "STRING" as const },
  ];
  write("mail.parquet", new Uint8Array(parquetWriteBuffer({ columnData })));
  for (const [page, alto] of altoPages(paragraphs).entries())
    write(`alto/page-${String(page + 1).padStart(2, "0")}.xml`, alto);
}
