import readXlsxFile from "read-excel-file/universal";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS, refuseIfLarger } from "../fileLimits";
import { AMBIGUOUS_NUMBER } from "../parseNumber";
import type { Table } from "../table";
import { isWorkbook, openZip, totalSize } from "./openZip";
import { tableOfGrid } from "./tableOfGrid";

function textOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString().slice(0, 10);
  if (typeof value !== "number") return String(value ?? "");
  // A fourth decimal keeps a true number from being read as thousands, whatever the text cells around it use.
  return AMBIGUOUS_NUMBER.test(String(Math.abs(value))) ? `${value}0` : String(value);
}

/** One table for each sheet that holds anything. */
export async function readWorkbook(fileName: string, bytes: Uint8Array): Promise<Table[]> {
  const entries = await openZip(fileName, bytes);
  if (!isWorkbook(entries))
    throw new InputError(`${fileName} is a zip, but not an xlsx workbook. Save it as xlsx or CSV.`);
  refuseIfLarger(`${fileName} unpacks to`, totalSize(entries), FILE_LIMITS.workbookBytes);
  // The workbook reader checks neither sizes nor checksums.
  for (const entry of entries) await entry.bytes();
  const sheets = await readXlsxFile(bytes.slice().buffer).catch(() => {
    throw new InputError(`${fileName} could not be read as a workbook. Open it in a spreadsheet and save it as CSV.`);
  });
  const filled = sheets.filter(({ data }) => data.some((cells) => cells.some((cell) => cell !== null)));
  if (filled.length === 0) throw new InputError(`${fileName} is empty. Save or export it again.`);
  return filled.map(({ sheet, data }) => {
    const grid = data.map((cells) => cells.map(textOf));
    return tableOfGrid(filled.length > 1 ? `${fileName}, sheet "${sheet}"` : fileName, grid, "");
  });
}
