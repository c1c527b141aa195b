import type { DecodedSource } from "../decode.js";
import { blocksOf } from "../text/blocks.js";
import { fieldsOf, type TextFormat } from "./document-format.js";
import type { Dialect } from "./markup/dialect.js";
import { Prose } from "./model/prose.js";
import type { Reader } from "./model/reader.js";
import { type Section, type SectionOptions, sectionsOf } from "./model/sections.js";
import { type FieldTally, tallyFor } from "./records/field-tally.js";

/** A parser is loaded when its format is met. */
async function readerFor(format: TextFormat, tally: FieldTally): Promise<Reader> {
  const markup = async (dialect: Dialect): Promise<Reader> =>
    new (await import("./markup/markup-reader.js")).MarkupReader(dialect);
  switch (format.type) {
    case "json":
    case "jsonl":
      return new (await import("./records/json-reader.js")).JsonReader(tally, format.type === "jsonl");
    case "csv":
    case "tsv":
      return new (await import("./records/table-reader.js")).TableReader(tally, format.layout);
    case "alto":
      return markup((await import("./markup/alto.js")).alto);
    case "page":
      return markup((await import("./markup/page.js")).page);
    case "folia":
      return markup((await import("./markup/folia.js")).folia);
    case "tei":
      return markup((await import("./markup/tei.js")).tei);
    case "xml":
      return markup((await import("./markup/other-xml.js")).otherXml(fieldsOf(format)));
    case "html":
    case "hocr":
      return markup((await import("./markup/html.js"))[format.type]);
    case "conllu":
      return new (await import("./annotated/conllu.js")).ConlluReader();
    case "vertical":
      return new (await import("./annotated/vertical.js")).VerticalReader();
    case "markdown":
      return new (await import("./writing/markdown.js")).MarkdownReader();
    case "latex":
      return new (await import("./writing/latex.js")).LatexReader();
    case "srt":
    case "vtt":
      return new (await import("./writing/subtitles.js")).SubtitleReader(format.type === "vtt");
    default:
      throw new Error(`${format.type} is not read in windows`);
  }
}

export interface ReadOptions extends SectionOptions {
  /** A caller that reads only a part of a data set gives its own tally, and judges what it shows. */
  tally?: FieldTally;
}

/** The sections of a document in any format of text. */
export async function* readDocument(
  source: DecodedSource,
  format: TextFormat,
  options: ReadOptions = {},
): AsyncGenerator<Section> {
  if (format.type === "text") {
    for await (const block of blocksOf(source.bytes)) yield { source: block, prose: Prose.of(block) };
    return;
  }
  const tally = options.tally ?? tallyFor(format);
  if (format.type === "parquet") yield* (await import("./parquet/read-parquet.js")).readParquet(source, tally);
  else yield* sectionsOf(source, await readerFor(format, tally), options);
  if (!options.tally) tally.report(source);
}
