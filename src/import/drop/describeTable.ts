import type { Columns, Fields } from "../columns";
import type { Table } from "../table";
import type { ItemPreview, TablePreview } from "./preview";

const ROWS_SHOWN = 500;

export function describeTable(table: Table, fields: Fields = {}, columns: Columns = {}): TablePreview {
  const top = table.rows.slice(0, 50);
  return {
    headers: table.headers,
    examples: table.headers.map((_, index) => top.find(({ cells }) => cells[index])?.cells[index] ?? ""),
    decimalMark: table.decimalMark,
    fields: Object.entries(fields).map(([key, field]) => ({
      key,
      label: field.label,
      units: field.units?.map((unit) => unit.label) ?? [],
      column: columns[key],
    })),
  };
}

export function understood<Item>(
  headers: string[],
  items: readonly Item[],
  rowOf: (item: Item) => string[],
): ItemPreview["understood"] {
  return { headers, rows: items.slice(0, ROWS_SHOWN).map(rowOf), total: items.length };
}
