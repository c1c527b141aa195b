import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import type { Editor } from "../../../core/correct/change.js";
import { lengthOf } from "../../../core/words.js";
import { type LoggedChange, loggedChange } from "../../text/logged-change.js";
import { layersOf } from "../layers.js";
import { LineCounter } from "../model/line-counter.js";
import { type PlacedChange, placeChanges } from "../model/placed-changes.js";
import { indexAt } from "../model/prose.js";
import { levelBytesOf, type Page } from "./pages.js";
import type { TextColumn } from "./parquet-file.js";
import type { PageCutter } from "./read-parquet.js";
import { ThriftStruct } from "./thrift-struct.js";

/** Edits one cell, whose start is at `base` among the changes' offsets. */
function editCell(
  cell: Buffer,
  base: number,
  changes: PlacedChange[],
  file: string,
  field: string,
): [Buffer, LoggedChange[]] {
  const pieces: Buffer[] = [];
  const lines = new LineCounter();
  let [done, counted, column, growth] = [0, 0, 1, 0];
  const logged = changes.map((placed) => {
    const [offset, end] = [placed.start - base, placed.end - base];
    const lastLine = lines.pass(cell.subarray(counted, offset));
    column = (lastLine > 0 ? 1 : column) + lengthOf(cell.toString("utf8", counted + lastLine, offset));
    counted = offset;
    const position = { file, line: lines.line, column, offset, outputOffset: offset + growth };
    if (placed.text !== undefined) {
      pieces.push(cell.subarray(done, offset), Buffer.from(placed.text));
      growth += Buffer.byteLength(placed.text) - (end - offset);
      done = end;
    }
    return { ...loggedChange(position, cell.toString("utf8", offset, end), placed), field };
  });
  return [Buffer.concat([...pieces, cell.subarray(done)]), logged];
}

/** Puts the editor's corrections into `page.texts`, and returns their log. */
export function editTexts(page: Page, cutter: PageCutter, editor: Editor, file: string, field: string): LoggedChange[] {
  const log: LoggedChange[][] = [];
  for (const { source, prose, cells } of cutter.sectionsOf(page)) {
    const byCell = new Map<number, PlacedChange[]>();
    for (const placed of placeChanges(
      editor,
      layersOf(prose, "parquet"),
      () => true,
      () => undefined,
    )) {
      const cell = indexAt(cells, placed.start);
      byCell.get(cell)?.push(placed) ?? byCell.set(cell, [placed]);
    }
    for (const [cell, changes] of byCell) {
      const { index, start } = cells[cell];
      const [text, logged] = editCell(
        source.subarray(start, start + page.texts[index].length),
        start,
        changes,
        file,
        field,
      );
      page.texts[index] = text;
      log.push(logged);
    }
  }
  return log.flat();
}

/** The numbers of the fields in Parquet's PageHeader and in its two kinds of data page header. */
const HEADER = { unpackedSize: 2, packedSize: 3, checksum: 4 };
const VERSION_1 = { field: 5, encoding: 2, statistics: 5 };
const VERSION_2 = { field: 8, encoding: 4, statistics: 8 };
export const PLAIN_ENCODING = 0;

function levelsOf({ header, unpacked }: Page, { schemaPath }: TextColumn): Buffer {
  if (header.data_page_header_v2) return unpacked.subarray(0, levelBytesOf(header));
  let end = 0;
  for (const most of [getMaxRepetitionLevel(schemaPath), getMaxDefinitionLevel(schemaPath)])
    if (most > 0) end += 4 + unpacked.readUInt32LE(end);
  return unpacked.subarray(0, end);
}

/** The page with its texts written out plainly. The levels, which hold the nulls and the nesting, keep their bytes. */
export async function encodePage(page: Page, column: TextColumn): Promise<{ stored: Buffer; unpackedSize: number }> {
  const levels = levelsOf(page, column);
  const body = Buffer.allocUnsafe(page.texts.reduce((sum, text) => sum + 4 + text.length, levels.length));
  let at = levels.copy(body);
  for (const text of page.texts) {
    body.set(text, body.writeUInt32LE(text.length, at));
    at += 4 + text.length;
  }
  const v2 = page.header.data_page_header_v2;
  const bare = v2?.is_compressed === false ? body.length : levelBytesOf(page.header);
  const packed = bare === body.length ? Buffer.alloc(0) : await page.codec.pack(body.subarray(bare));

  const kind = v2 ? VERSION_2 : VERSION_1;
  const header = new ThriftStruct(page.stored);
  header
    .update(HEADER.unpackedSize, body.length)
    .update(HEADER.packedSize, bare + packed.length)
    .remove(HEADER.checksum);
  header.setStruct(kind.field, header.struct(kind.field).update(kind.encoding, PLAIN_ENCODING).remove(kind.statistics));
  const head = header.toBytes();
  return { stored: Buffer.concat([head, body.subarray(0, bare), packed]), unpackedSize: head.length + body.length };
}
