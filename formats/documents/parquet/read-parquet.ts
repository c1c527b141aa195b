import { InputError } from "../../../core/input-error.js";
import { LIMITS } from "../../../core/limits.js";
import type { DecodedSource } from "../../decode.js";
import { Prose } from "../model/prose.js";
import type { Section } from "../model/sections.js";
import { AS_IS } from "../model/writing.js";
import type { FieldTally } from "../records/field-tally.js";
import { type Page, pagesOf } from "./pages.js";
import { ParquetFile } from "./parquet-file.js";

const SECTION_BYTES = 1 << 20;

export interface PageSection extends Section {
  /** The page's texts that are in it, and where each starts in `source`. */
  cells: { index: number; start: number }[];
}

/** Cuts pages into sections. A dictionary lets a small page repeat a text without end, so this keeps count. */
export class PageCutter {
  private textBytes = 0;

  constructor(private readonly file: ParquetFile) {}

  *sectionsOf({ texts, records }: Page): Generator<PageSection> {
    for (let next = 0; next < texts.length; ) {
      const cells: PageSection["cells"] = [];
      let length = 0;
      for (; next < texts.length && length < SECTION_BYTES; length += texts[next++].length + 1)
        cells.push({ index: next, start: length });
      this.count(length);
      const source = Buffer.alloc(length, "\n");
      const prose = new Prose(source, length + cells.length);
      for (const { index, start } of cells) {
        source.set(texts[index], start);
        prose.startRecord(records[index]);
        prose.copy(start, start + texts[index].length, AS_IS);
      }
      yield { source, prose, cells };
    }
  }

  private count(bytes: number): void {
    const { name, size } = this.file;
    this.textBytes += bytes;
    if (this.textBytes > Math.max(LIMITS.unpackedGrace, LIMITS.unpackRatio * size))
      throw new InputError(
        `${name}: its text unpacks to more than ${LIMITS.unpackRatio} times the file's size. If it is real, save it as JSON Lines.`,
      );
  }
}

export async function* readParquet(source: DecodedSource, tally: FieldTally): AsyncGenerator<Section> {
  const file = await ParquetFile.open(source);
  const columns = file.textColumns(tally);
  const cutter = new PageCutter(file);
  for (const group of file.metadata.row_groups.keys())
    for (const column of columns) for await (const page of pagesOf(file, group, column)) yield* cutter.sectionsOf(page);
}
