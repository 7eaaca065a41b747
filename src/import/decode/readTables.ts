import Papa from "papaparse";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS } from "../fileLimits";
import { parseJson } from "../layers/jsonMaps";
import { unfenced } from "../layers/openLayers";
import type { Table } from "../table";
import { decodeText, isBinary } from "./decodeText";
import { isZip } from "./expandArchives";
import { countKnownHeaders, HEADER_SEARCH_ROWS } from "./findHeader";
import { readWorkbook } from "./readWorkbook";
import { tablesOfGrid } from "./tableOfGrid";

const SEPARATORS = [",", ";", "\t", "|"];

function split(text: string, delimiter: string, preview: number): Papa.ParseResult<string[]> {
  // Papa sees a quote only straight after the separator.
  const spaced = new RegExp(`"[^"]*"|([${delimiter}]) +(?=")`, "g");
  const tight = text.includes(`${delimiter} "`) ? text.replace(spaced, (all, separator) => separator ?? all) : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

/** The separator that uncovers the most known column names, then the one that gives the most even rows. */
function guessSeparator(text: string): string {
  const head = text.slice(0, 200_000);
  const scores = SEPARATORS.map((separator) => {
    const rows = split(head, separator, HEADER_SEARCH_ROWS).data.filter((row) => row.length > 1);
    const widest = Math.max(0, ...rows.map((row) => row.length));
    const known = Math.max(0, ...rows.map(countKnownHeaders));
    const even = rows.filter((row) => row.length === widest).length;
    return { separator, known: known > 1 ? known : 0, even, widest };
  });
  return scores.sort((a, b) => b.known - a.known || b.even - a.even || b.widest - a.widest)[0].separator;
}

/** Row n of the result is row n + 1 of the file in a spreadsheet. */
export function splitDelimited(fileName: string, rawText: string): { grid: string[][]; separator: string } {
  const lines = rawText.replace(/\r\n?/g, "\n");
  const declared = /^"?sep=([^\w"\n^\\\]])"?[,;\t]*\n/i.exec(lines);
  const text = declared ? lines.slice(declared[0].length - 1) : lines;
  const separator = declared?.[1] ?? guessSeparator(text);
  const { data, errors } = split(text, separator, FILE_LIMITS.rows + HEADER_SEARCH_ROWS + 1);
  const broken = errors.find((error) => error.type === "Quotes");
  if (broken) {
    throw new InputError(
      `${fileName}, row ${(broken.row ?? 0) + 1}: a quotation mark is never closed, so the rows after it run together. Close it, or write "" for a quotation mark inside a value.`,
    );
  }
  return { grid: data, separator };
}

const UNPACK = "Unpack it, and use the folder or a zip of it.";
/** By their first bytes. */
const OLD_EXCEL = "\xd0\xcf\x11\xe0";
const OTHER_FORMATS = {
  "%PDF": "a PDF. Ask for the table as xlsx or CSV.",
  "\xfd7zX": `an xz archive. ${UNPACK}`,
  "\x1f\x8b": `a gzip archive. ${UNPACK}`,
  "7z\xbc\xaf": `a 7z archive. ${UNPACK}`,
  "SQLite format": "a GeoPackage or another database. Export its layer as GeoJSON or a shapefile.",
  "Rar!": `a RAR archive. ${UNPACK}`,
};

/** Goes by the content, never the ending. */
export async function decodeTables(fileName: string, bytes: Uint8Array): Promise<Table[]> {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (isZip(bytes) || start.startsWith(OLD_EXCEL)) return readWorkbook(fileName, bytes);
  const other = Object.entries(OTHER_FORMATS).find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`${fileName} is ${other[1]}`);
  const { text, ...said } = decodeText(bytes);
  // Reporting systems export a web page or XML under the ending of a workbook, which Excel opens.
  if (/\.xls$/i.test(fileName) && /^\s*</.test(text) && /<table/i.test(text)) return readWorkbook(fileName, bytes);
  if (isBinary(text) || /^\s*<[!?a-z]/i.test(text)) {
    const kind = isBinary(text) ? "not text" : "a web page or XML";
    throw new InputError(
      `${fileName} is ${kind}. Tables are read from CSV, TSV and workbooks, and maps from GeoJSON, KML and shapefiles.`,
    );
  }
  const content = unfenced(text);
  if (/^\s*(\{|\[\s*\{)/.test(content)) {
    parseJson(fileName, content);
    throw new InputError(
      `${fileName} is JSON, but not GeoJSON: it has no "features". Export the sites as GeoJSON or CSV.`,
    );
  }
  const { grid, separator } = splitDelimited(fileName, content);
  return tablesOfGrid(fileName, { cells: grid, separator, ...said, isUnended: !/[\r\n]\s*$/.test(content.slice(-20)) });
}
