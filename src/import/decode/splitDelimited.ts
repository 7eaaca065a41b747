import Papa from "papaparse";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS } from "../fileLimits";
import { countKnownHeaders, HEADER_SEARCH_ROWS } from "./findHeader";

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
    return {
      separator,
      known: known > 1 ? known : 0,
      even: rows.filter((row) => row.length === widest).length,
      widest,
    };
  });
  return scores.sort((a, b) => b.known - a.known || b.even - a.even || b.widest - a.widest)[0].separator;
}

/** Row n of the result is row n + 1 of the file in a spreadsheet. */
export function splitDelimited(fileName: string, rawText: string): { grid: string[][]; separator: string } {
  const lines = rawText.replace(/\r\n?/g, "\n");
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  const text = declared ? lines.slice(declared[0].length - 1) : lines;
  const separator = declared && SEPARATORS.includes(declared[1]) ? declared[1] : guessSeparator(text);
  const { data, errors } = split(text, separator, FILE_LIMITS.rows + HEADER_SEARCH_ROWS + 1);
  const broken = errors.find((error) => error.type === "Quotes");
  if (broken) {
    throw new InputError(
      `${fileName}, row ${(broken.row ?? 0) + 1}: a quotation mark is never closed, so the rows after it run together. Close it, or write "" for a quotation mark inside a value.`,
    );
  }
  return { grid: data, separator };
}
