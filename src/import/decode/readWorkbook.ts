import type { CellObject, Range, WorkBook } from "@e965/xlsx";
import { shortList } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS, refuseIfLarger } from "../fileLimits";
import { AMBIGUOUS_NUMBER } from "../parseNumber";
import { totalSize } from "../sourceFile";
import type { Table } from "../table";
import { decodeText } from "./decodeText";
import { isWorkbook, isZip, openZip } from "./expandArchives";
import { cleanCell, type Grid, hiddenNote, tablesOfGrid } from "./tableOfGrid";

type SheetJs = typeof import("@e965/xlsx");

// The library gives a workbook's values and little else, so what it says of itself is looked for in its markup.

const FORMULA = /<f[ >/]/;
/** A program that writes a workbook may leave its formulas for Excel to work out. */
const NO_RESULT = /(<\/f>|<f\b[^>]*\/>)\s*(<v\s*\/>|<v><\/v>)?\s*<\/c>/;
/** It may also store 0 as their results, and mark the workbook as one to calculate when it is opened. */
const TO_BE_CALCULATED = /<calcPr[^>]*(fullCalcOnLoad="(1|true)"|calcCompleted="(0|false)")/;
const BY_HAND = /<calcPr[^>]*calcMode="manual"/;
const TEXT_BOX_OR_MARGIN = /<(txBody|(?:odd|first)(?:Header|Footer))>(.*?)<\/\1>/gs;

/** The user must confirm a workbook whose markup matches `if` and nothing under `not`. */
const DOUBTS: { if: RegExp; not?: RegExp[]; say: string }[] = [
  {
    if: /<strike(?! val="(0|false)")[ />]|line-through(-style="(?!none)|[;"'\s}])|StrikeThrough="1"|<(s|del)>/,
    say: "It has struck-out text, which is read like any other. Delete what no longer holds.",
  },
  {
    if: /table:visibility="(collapse|filter)"|<table-properties[^>]*table:display="false"|<t[rdh]\b[^>]*display: ?none/,
    say: "It has hidden rows, columns or sheets, which in this format are read like the rest. Save it as xlsx to leave them out.",
  },
  {
    if: /<table-cell(?![^>]*value-type)[^>]*table:formula=[^>]*\/>/,
    say: "It has formulas with no result, which are read as blanks. Open the file in a spreadsheet, and save it again.",
  },
  {
    if: /<\/f>\s*<v>0</,
    not: [/(<\/f>|<f\b[^>]*\/>)\s*<v>(?!0?<)/, TO_BE_CALCULATED],
    say: "Every formula in it gives 0, as if none had been calculated. Open the file in a spreadsheet, and calculate it.",
  },
];

/** The records of an xls file that say the same things, in the words of xlsx. */
function markupOfXls({ CFB }: SheetJs, bytes: Uint8Array): string {
  const stream = Uint8Array.from(CFB.find(CFB.read(bytes, { type: "array" }), "Workbook")?.content ?? []);
  const wordAt = (at: number): number => stream[at] + 256 * stream[at + 1];
  const said = new Set<string>();
  for (let at = 0; at < stream.length; at += 4 + wordAt(at + 2)) {
    const record = wordAt(at);
    if (record === 0x06) said.add("<f>");
    if (record === 0x0d && wordAt(at + 4) === 0) said.add('<calcPr calcMode="manual">');
    if (record === 0x31 && wordAt(at + 6) & 8) said.add("<strike/>");
    if (record === 0x5e) said.add('<calcPr calcCompleted="0">');
  }
  return [...said].join("");
}

/** Unpacking it here also checks its sizes and checksums, which the library does not. */
async function markupOfZip(fileName: string, bytes: Uint8Array): Promise<string> {
  const entries = await openZip(fileName, bytes);
  if (!isWorkbook(entries) && !entries.some(({ name }) => name.endsWith("/content.xml")))
    throw new InputError(`${fileName} is a document or a zip, but not a workbook. Ask for the table as xlsx or CSV.`);
  refuseIfLarger(`${fileName} unpacks to`, totalSize(entries), FILE_LIMITS.workbookBytes);
  const parts = await Promise.all(entries.map(async (entry) => new TextDecoder().decode(await entry.bytes())));
  return parts.filter((_, at) => entries[at].name.endsWith(".xml")).join("");
}

/** A format may show a unit that the number does not hold: 0.0 "m". */
const UNIT_SHOWN = /\d\s?(%|m|met(?:er|re)s?|ft|feet|km|mi|miles|min|h|hrs?|hours)\)?$/;
const SMALLEST_XLS_BYTES = 512;

/** A number keeps all its digits, since a format that hides some does not change where a site is. */
function textOf({ SSF }: SheetJs, cell: CellObject | undefined, date1904: boolean): string {
  if (cell?.t === "e") return cell.w ?? "#VALUE!";
  if (typeof cell?.v !== "number" || cell.t !== "n") return cell?.t === "z" ? "" : String(cell?.v ?? "");
  if (Number.isNaN(cell.v)) return "";
  const [shown, written] = [cell.w?.trim() ?? "", String(cell.z ?? "")];
  const format = written.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "");
  if (SSF.is_date(format) && cell.v >= 0) {
    if (!/[dy]|mmm/i.test(format) && (cell.v < 10 || format.includes("[")))
      return SSF.format("[h]:mm:ss", cell.v).replace(/:00$/, "");
    return SSF.format(cell.v % 1 ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd", cell.v, { date1904 });
  }
  // It pads an ID with zeros, or shows a word such as "n/a" in place of the number.
  if ((/^00+$/.test(format) && Number.isInteger(cell.v)) || /^\p{L}\D*$/u.test(shown)) return shown || String(cell.v);
  const [, unit = ""] = UNIT_SHOWN.exec(shown || format) ?? [];
  // A % in quotation marks is only text, and does not multiply.
  const scale = unit === "%" && format.includes("%") === written.includes("%") ? 100 : 1;
  const value = Number((cell.v * scale).toPrecision(15));
  // A fourth decimal keeps a true number from being read as thousands, whatever the text cells around it use.
  return `${value}${AMBIGUOUS_NUMBER.test(String(Math.abs(value))) ? "0" : ""}${unit.replace(/^\w/, " $&")}`;
}

/** Merged text stands for each of its cells. A number does not, or it would be counted twice, nor does a title. Returns the merged numbers. */
function fillMerges(cells: string[][], merges: Range[]): Range[] {
  const textAt = ({ s: first }: Range): string => cells[first.r]?.[first.c] ?? "";
  const ofText = merges.filter((merge) => /[^-\d.,%]|^\d{4}-/.test(textAt(merge)));
  for (const merge of ofText) {
    const { s: first, e: last } = merge;
    const lastColumn = first.c === 0 ? 0 : Math.min(last.c, FILE_LIMITS.columns);
    for (const row of cells.slice(first.r, last.r + 1)) {
      while (row.length <= lastColumn) row.push("");
      row.fill(textAt(merge), first.c, lastColumn + 1);
    }
  }
  // A form may make each of its columns of several cells, and then its heading is merged alike.
  const isOfForm = ({ s, e }: Range): boolean => s.r === e.r && ofText.some((it) => it.s.c === s.c && it.e.c === e.c);
  return merges.filter((each) => /^[\d.,%]+$/.test(textAt(each)) && !isOfForm(each));
}

/** `withFormulas` is the workbook read again for them. With `zeroIsNone`, a result of 0 only holds the place of one. */
function gridOf(sheetJs: SheetJs, book: WorkBook, name: string, withFormulas?: WorkBook, zeroIsNone = false): Grid {
  const { "!data": data = [], "!rows": rows, "!cols": columns, "!merges": merges = [] } = book.Sheets[name] ?? {};
  const { encode_cell, encode_range } = sheetJs.utils;
  const [formulas, comments] = [new Set<string>(), [] as string[]];
  const cells = Array.from(data as CellObject[][], (row = [], r) => {
    const texts = Array.from(row, (cell, c) => {
      comments.push(...(cell?.c ?? []).map(({ t }) => `${encode_cell({ r, c })} "${t.trim().slice(0, 120)}"`));
      const isEmpty = cell?.t === "z" || Number.isNaN(cell?.v) || (zeroIsNone && !cell?.v);
      const { f, F: array } = (isEmpty && withFormulas?.Sheets[name]?.["!data"]?.[r]?.[c]) || {};
      if (!f && !array) return textOf(sheetJs, cell, !!book.Workbook?.WBProps?.date1904);
      formulas.add(cleanCell(`=${f ?? array}`));
      return `=${f ?? array}`;
    });
    return texts.slice(0, texts.findLastIndex(Boolean) + 1);
  });
  cells.length = cells.findLastIndex((row) => row.length > 0) + 1;
  const merged = fillMerges(cells, merges);
  const across = merged.filter(({ s, e }) => e.c > s.c);
  const ofMerged = (some: Range[]): string[] => {
    const places = shortList(some.map((each) => encode_range(each)));
    return some.length > 0 ? [`A number in merged cells is read for the first of them only: ${places}.`] : [];
  };
  // A row or column can also be hidden by dragging it shut.
  const hiddenIn = (list: { hidden?: boolean; hpt?: number; width?: number }[] = []): Set<number> =>
    new Set(list.flatMap((each, index) => (each?.hidden || (each?.hpt ?? each?.width) === 0 ? [index] : [])));
  return {
    cells,
    sheet: name,
    formulas,
    hiddenRows: hiddenIn(rows),
    hiddenColumns: hiddenIn(columns),
    notes: [...unread("Comments", comments), ...ofMerged(merged.filter((each) => !across.includes(each)))],
    doubts: ofMerged(across),
  };
}

/** Such text may say what the cells do not, as "closed since noon" does. */
const unread = (what: string, texts: string[]): string[] =>
  texts.length > 0 ? [`${what} are not read as figures, so check them: ${shortList(texts, 8)}.`] : [];

function notesOf(markup: string, grids: Grid[]): string[] {
  // A page's margins have codes that begin with "&", for fonts, dates and page numbers.
  const texts = [...markup.matchAll(TEXT_BOX_OR_MARGIN)]
    .map(([, , text]) => text.replace(/<[^>]*>|&amp;((?:"|&quot;).*?(?:"|&quot;)|K\w{6}|\d+|\w)/g, " "))
    .flatMap((text) => (/^(\s|page|of)*$/i.test(text) ? [] : `"${text.replace(/\s+/g, " ").trim().slice(0, 120)}"`));
  const notes = unread("Text boxes, headers and footers", texts);
  const isMarked = FORMULA.test(markup) && (BY_HAND.test(markup) || TO_BE_CALCULATED.test(markup));
  const isStale = isMarked || grids.some(({ formulas }) => formulas?.size);
  const stale =
    "The workbook says that its formulas' results may be out of date. Calculate it and save it, to be sure.";
  return isStale ? [stale, ...notes] : notes;
}

/** The tables of each sheet that Excel shows. */
export async function readWorkbook(fileName: string, bytes: Uint8Array): Promise<Table[]> {
  const unreadable = new InputError(
    `${fileName} could not be read as a workbook: it is damaged or has a password. Save it as xlsx or CSV, without one.`,
  );
  const isXls = bytes[0] === 0xd0;
  // The library would take a stump of a file for text.
  if (isXls && bytes.length < SMALLEST_XLS_BYTES) throw unreadable;
  const text = isZip(bytes) ? await markupOfZip(fileName, bytes) : isXls ? "" : decodeText(bytes).text;
  const sheetJs = await import("@e965/xlsx");
  // Hidden rows come with the styles. Reading formulas turns one with no result into a 0.
  const options = { dense: true, cellStyles: true, cellNF: true, cellHTML: false, raw: true, sheetStubs: true };
  const parse = (cellFormula: boolean): WorkBook => {
    try {
      return sheetJs.read(bytes, { ...options, cellFormula });
    } catch {
      throw unreadable;
    }
  };
  const book = parse(false);
  const markup = isXls ? markupOfXls(sheetJs, bytes) : text.replace(/(?<=<\/?)\w+:/g, "");
  const zeroIsNone = TO_BE_CALCULATED.test(markup) && FORMULA.test(markup);
  const withFormulas = zeroIsNone || NO_RESULT.test(markup) ? parse(true) : undefined;
  const grids = book.SheetNames.map((name) => gridOf(sheetJs, book, name, withFormulas, zeroIsNone));
  const filled = grids.filter(({ cells }) => cells.some((row) => row.some((cell) => cell.trim())));
  const shown = filled.filter((grid) => !book.Workbook?.Sheets?.[grids.indexOf(grid)]?.Hidden);
  const hidden = filled.flatMap((grid) => (shown.includes(grid) ? [] : (grid.sheet ?? "")));
  const notes = [...hiddenNote("sheet", hidden), ...notesOf(markup, shown)];
  const doubts = DOUBTS.filter((rule) => rule.if.test(markup) && !rule.not?.some((mark) => mark.test(markup)));
  if (shown.length === 0) throw new InputError([`${fileName} is empty. Save or export it again.`, ...notes].join(" "));
  return shown.flatMap((grid) =>
    tablesOfGrid(shown.length > 1 ? `${fileName}, sheet "${grid.sheet}"` : fileName, {
      ...grid,
      notes: [...notes, ...grid.notes],
      doubts: [...doubts.map(({ say }) => say), ...grid.doubts],
    }),
  );
}
