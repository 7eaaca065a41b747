import { InputError } from "../../domain/inputError";
import { findColumns, refuseRepeatedColumns, requireColumns } from "../columns";
import { decodeTables } from "../decode/readTables";
import { parseNumber } from "../parseNumber";
import { HEIGHT_UNITS } from "../units";
import { GRID_FIELDS, GRID_KEYS, type GridNumbers } from "./gridColumns";

/** Reads a grid that has been through a spreadsheet, or says which cell is wrong. */
export async function readSavedGrid(fileName: string, bytes: Uint8Array): Promise<GridNumbers> {
  const [table] = await decodeTables(fileName, bytes);
  const columns = findColumns(table.headers, GRID_FIELDS);
  requireColumns(table, GRID_FIELDS, columns, GRID_KEYS);
  refuseRepeatedColumns(table, columns);
  const indexes = GRID_KEYS.map((key) => columns[key]?.index ?? -1);

  const values = new Float64Array(table.rows.length * indexes.length);
  for (const [row, { cells, line }] of table.rows.entries()) {
    const fault = (cause: string): InputError =>
      new InputError(`${fileName}, row ${line}: ${cause}. Export the file again.`);
    if (cells.length > table.headers.length) throw fault("it has more values than there are columns");
    for (const [column, index] of indexes.entries()) {
      const value = parseNumber(cells[index], table.decimalMark);
      const shown = cells[index] ? `"${cells[index].slice(0, 40)}"` : "blank";
      if (value === null) throw fault(`"${table.headers[index]}" is ${shown}, which is not a number`);
      values[row * indexes.length + column] = value;
    }
  }
  const feetPerUnit = HEIGHT_UNITS.find(({ label }) => label === columns.level?.unit)?.factor ?? 1;
  return { values, feetPerUnit, lineOf: (row) => table.rows[row].line };
}
