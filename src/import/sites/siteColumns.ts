import { Cells } from "../cells";
import { type ColumnChoices, type Columns, type Fields, findColumns } from "../columns";
import { isUnknown, parseNumber } from "../parseNumber";
import type { Table } from "../table";
import { wordsOf } from "../units";
import { ROLE_WORDS, SITE_FIELDS, SITE_UPDATE_FIELDS, type SiteKey } from "./siteFields";

const ROLE_SPELLINGS = new Set(Object.entries(ROLE_WORDS).flat(2));
/** A poll asks about a few kinds of bed; a licence register has a column for every kind. */
const FEWEST_LICENCE_COLUMNS = 5;

/** Gives a licence register, which has no total, a column that adds up its kinds of bed. */
export function withBedTotal(table: Table): Table {
  const { headers } = table;
  const kinds = headers.flatMap((header, index) => (wordsOf(header).at(-1) === "beds" ? [index] : []));
  const licensed = headers.some((header) => /licen[sc]e/i.test(header));
  if (!licensed || kinds.length < FEWEST_LICENCE_COLUMNS || findColumns(headers, SITE_FIELDS).beds) return table;
  const rows = table.rows.map(({ line, cells }) => {
    const given = kinds.map((index) => cells[index]).filter((cell) => !isUnknown(cell));
    const unreadable = given.find((cell) => (parseNumber(cell, table.decimalMark) ?? -1) < 0);
    const sum = given.reduce((total, cell) => total + (parseNumber(cell, table.decimalMark) ?? 0), 0);
    return { line, cells: cells.toSpliced(headers.length, 0, unreadable ?? (given.length > 0 ? String(sum) : "")) };
  });
  const note = `The ${kinds.length} columns of beds by kind were added up as licensed beds.`;
  return { ...table, headers: [...headers, "Sum of bed columns"], rows, notes: [...table.notes, note] };
}

export function siteFieldsOf(table: Table, purpose: "sites" | "update"): Fields<SiteKey> {
  const register = table.headers.includes("Sum of bed columns");
  return purpose === "update" && !register ? SITE_UPDATE_FIELDS : SITE_FIELDS;
}

/** "Type" holds the kind of hospital in a national list, and the role in a planner's own. */
function withRoleByContent(table: Table, columns: Columns<SiteKey>, choices: ColumnChoices): Columns<SiteKey> {
  const { kind, ...others } = columns;
  if (columns.role || "role" in choices || !kind || "kind" in choices) return columns;
  const roles = table.rows.filter(({ cells }) => ROLE_SPELLINGS.has(wordsOf(cells[kind.index]).join(" ")));
  return roles.length > table.rows.length / 2 ? { ...others, role: kind } : columns;
}

export function siteCells(table: Table, purpose: "sites" | "update", choices: ColumnChoices = {}): Cells<SiteKey> {
  const fields = siteFieldsOf(table, purpose);
  return new Cells(table, fields, withRoleByContent(table, findColumns(table.headers, fields, choices), choices));
}
