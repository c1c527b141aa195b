import { appendFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { fileWriter, ParquetWriter } from "hyparquet-writer";
import { type Cost, ciccl, clean, data, report, scratch } from "./measure.js";

/** A file's start, how it holds one text, and its end. */
type Shape = [start: string, wrap: (text: string) => string, end: string];

const words = (text: string, wrap: (word: string, index: number) => string): string =>
  text.split(" ").map(wrap).join("");
const equiv = (text: string): string => `<TextEquiv conf="0.9"><Unicode>${text}</Unicode></TextEquiv>`;
const BOX = 'HPOS="1204" VPOS="3310" WIDTH="212" HEIGHT="48"';

const SHAPES: Record<string, Shape> = {
  "plain.txt": ["", (text) => `${text}\n`, ""],
  "lines.jsonl": ["", (text) => `${JSON.stringify({ id: 1, text })}\n`, ""],
  "array.json": ["[\n", (text) => `${JSON.stringify({ id: 1, text })},\n`, '{"text":""}]'],
  "table.csv": ["id,text\n", (text) => `1,"${text.replaceAll('"', '""')}"\n`, ""],
  "alto.xml": [
    "<alto>",
    (text) =>
      `<TextBlock><TextLine>${words(text, (word) => `<String ${BOX} WC="0.9" CONTENT="${word.replaceAll('"', "&quot;")}"/><SP/>\n`)}</TextLine></TextBlock>`,
    "</alto>",
  ],
  "page.xml": [
    "<PcGts>",
    (text) =>
      `<TextRegion><TextLine>${words(text, (word) => `<Word><Coords points="1,2 3,4 5,6 7,8"/>${equiv(word)}</Word>\n`)}${equiv(text)}</TextLine>${equiv(text)}</TextRegion>`,
    "</PcGts>",
  ],
  "words.hocr": [
    "<html><body>",
    (text) =>
      `<p class="ocr_par">${words(text, (word) => `<span class="ocrx_word" title="bbox 1 2 3 4; x_wconf 90">${word}</span>\n`)}</p>`,
    "</body></html>",
  ],
  "tei.xml": ["<TEI><text>", (text) => `<p>${text}</p>\n`, "</text></TEI>"],
  "folia.xml": [
    "<FoLiA><text>",
    (text) => `<p><t>${text}</t>${words(text, (word) => `<w><t>${word}</t></w>\n`)}</p>`,
    "</text></FoLiA>",
  ],
  "other.xml": ["<reviews>", (text) => `<review><id>1</id><body>${text}</body></review>\n`, "</reviews>"],
  "trees.conllu": [
    "",
    (text) => `# text = ${text}\n${words(text, (word, i) => `${i + 1}\t${word}\t_\tX\t_\t_\t0\tdep\t_\t_\n`)}\n`,
    "",
  ],
  "tokens.vert": ["", (text) => `<s>\n${words(text, (word) => `${word}\tNN\t${word}\n`)}</s>\n`, ""],
  "page.html": ["<html><body>", (text) => `<p class="review">${text}</p>\n`, "</body></html>"],
  "notes.md": ["", (text) => `## Review\n\n${text}\n\n`, ""],
  "paper.tex": ["", (text) => `\\section{Review}\n${text}\n\n`, ""],
  "cues.srt": ["", (text) => `1\n00:00:01,000 --> 00:00:02,000\n${text}\n\n`, ""],
  "cues.vtt": ["WEBVTT\n\n", (text) => `00:01.000 --> 00:02.000\n${text}\n\n`, ""],
};
const PARQUET = "table.parquet";

/** Reviews, without the signs that some format would have to escape. */
function reviews(): string[] {
  const text = gunzipSync(readFileSync(data(`en-imdb/${readdirSync(data("en-imdb"))[0]}`))).toString();
  return text
    .replace(/<br \/>|[<>&\\{}$%\t]/g, " ")
    .replace(/ +/g, " ")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

function write(name: string, texts: string[], megabytes: number): string {
  const path = scratch(name);
  let next = 0;
  const batch = (): string[] => Array.from({ length: 200 }, () => texts[next++ % texts.length]);
  if (name === PARQUET) {
    const schema = [
      { name: "root", num_children: 1 },
      { name: "text", type: "BYTE_ARRAY", converted_type: "UTF8", repetition_type: "REQUIRED" } as const,
    ];
    const writer = new ParquetWriter({ writer: fileWriter(path), schema });
    while (writer.writer.offset < megabytes * 1e6)
      writer.write({
        columnData: [{ name: "text", data: Array.from({ length: 20 }, batch).flat(), encoding: "PLAIN" }],
        rowGroupSize: 4000,
      });
    writer.finish();
    return path;
  }
  const [start, wrap, end] = SHAPES[name];
  writeFileSync(path, start);
  while (statSync(path).size < megabytes * 1e6) appendFileSync(path, batch().map(wrap).join(""));
  appendFileSync(path, end);
  return path;
}

async function measure(title: string, names: string[], megabytes: number): Promise<void> {
  const texts = reviews();
  await clean("run", data("en-imdb.freq.tsv.gz"));
  const rows = [["", "count", "memory", "apply", "memory"]];
  for (const name of names) {
    const path = write(name, texts, megabytes);
    const cells = (cost: Cost): string[] => [
      `${(statSync(path).size / 1e6 / cost.seconds).toFixed(1)} MB/s`,
      `${Math.round(cost.megabytes)} MB`,
    ];
    const count = await ciccl(["count", path, "--threads", "1"]);
    const apply = await ciccl(["apply", path, "--run", scratch("run"), "--threads", "1"], "/dev/null");
    rows.push([name, ...cells(count), ...cells(apply)]);
    rmSync(path);
  }
  report(title, rows);
}

export const formats = (): Promise<void> =>
  measure("32 MB of each format, on one thread", [...Object.keys(SHAPES), PARQUET], 32);
export const largeFiles = (): Promise<void> => measure("1 GB, on one thread", ["tei.xml", "folia.xml", PARQUET], 1000);
