// Corrects a JSON Lines data set as it streams by: node examples/clean-json-lines.mjs RUN < in.jsonl > out.jsonl
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { openRun } from "ciccl";

const run = await openRun(process.argv[2]);

async function* corrected(lines) {
  for await (const line of lines) {
    const hasText = line.trim() !== "" && typeof JSON.parse(line).text === "string";
    // The line itself is edited, so its other fields keep every byte.
    yield `${hasText ? (await run.correct(line, { format: "jsonl" })).text : line}\n`;
  }
}

await pipeline(createInterface({ input: process.stdin, crlfDelay: Infinity }), corrected, process.stdout);
