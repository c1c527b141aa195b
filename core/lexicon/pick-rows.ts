import { ByteList } from "../collections/byte-list.js";
import { IntList } from "../collections/int-list.js";
import { emptyTable, type TypeTable } from "./type-table.js";

/** A table of some rows of others. It makes no string or object for a type. */
export function pickRows(picks: { table: TypeTable; rows: ArrayLike<number> }[]): TypeTable {
  const picked = emptyTable(picks.reduce((size, { rows }) => size + rows.length, 0));
  const [text, neighbours] = [new ByteList(), new IntList()];
  let place = 0;
  for (const { table, rows } of picks) {
    for (let i = 0; i < rows.length; i++, place++) {
      const row = rows[i];
      text.copy(table.text, table.starts[row], table.starts[row + 1]);
      picked.starts[place + 1] = text.length;
      picked.ids[place] = table.ids[row];
      picked.counts[place] = table.counts[row];
      picked.capitalised[place] = table.capitalised[row];
      picked.background[place] = table.background[row];
      picked.foreign[place] = table.foreign[row];
      picked.keep[place] = table.keep[row];
      picked.inDictionary[place] = table.inDictionary[row];
      picked.cooccurrences[place] = table.cooccurrences[row];
      for (let at = table.neighbourStarts[row]; at < table.neighbourStarts[row + 1]; at++)
        neighbours.push(table.neighbours[at]);
      picked.neighbourStarts[place + 1] = neighbours.length;
    }
  }
  return { ...picked, text: text.written, neighbours: neighbours.toArray() };
}

export const joinTables = (tables: TypeTable[]): TypeTable =>
  pickRows(tables.map((table) => ({ table, rows: table.ids.map((_, row) => row) })));
