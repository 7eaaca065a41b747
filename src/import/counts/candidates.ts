import { groupBy } from "../../domain/groupBy";
import { momentIn, newest } from "../layout/moments";
import { isUnknown, parseQuantity } from "../parseNumber";
import type { Remarks } from "../reading";
import type { Table } from "../table";
import { wordsOf } from "../units";
import { type HospitalRole, namedIn, type Scope, scopeOf, type Tally } from "./careUnits";
import { type CountLabel, countLabel, speaksOfCounts, unitHintOf } from "./countLabel";
import type { Measure } from "./rules";
import { isFlagColumn } from "./status";

/** A column of numbers that may be patients or beds. */
export interface CountColumn {
  index: number;
  header: string;
  /** Under this, the user's word on it is kept: a measure, whom it counts, both joined by ":", or "ignore". */
  answerId: string;
  label: CountLabel;
  /** By row; NaN where there is no number. */
  values: number[];
  /** Most of its numbers are fractions of 1. One hospital at 326% does not make the others' 0.73 a percentage. */
  areFractions: boolean;
  measure?: Measure;
  scope: Scope;
  /** The user has said what it counts. */
  chosen?: boolean;
  /** Why it is not used. */
  leftOut?: "aside" | "unclear" | "older" | "included" | "chosen";
}

export interface CountSetting {
  table: Table;
  purpose: "sites" | "update" | "scenarios";
  tally: Tally;
  /** It has a column of roles. */
  hasRoles?: boolean;
  /** Those of the sites that an update names. */
  roles?: ReadonlySet<HospitalRole>;
  remarks: Remarks;
}

/** A table with what each of its columns of numbers counts. */
export interface CountTable extends CountSetting {
  columns: CountColumn[];
  used: CountColumn[];
}

export const usedOf = (columns: readonly CountColumn[]): CountColumn[] => columns.filter(({ leftOut }) => !leftOut);

export const hasAny = ({ values }: CountColumn): boolean => values.some((value) => value > 0);

const LARGEST_LIKELY_COUNT = 10_000;
const FLAG = /^(y|n|yes|no|true|false|x)$/i;

/** Whether a column's words or its numbers could be those of patients or beds. */
function mayCount({ table, purpose }: CountSetting, index: number, label: CountLabel, values: number[]): boolean {
  const { says, subject, unit, age, measure } = label;
  // "Nurses available" counts other things, but "Category 3 patients" may not.
  const isOfPeople = says("patients", "occupied") || (says("free") && says("beds"));
  if (says("other") && (!isOfPeople || /measure|rating|score|footnote|days|coverage/.test(subject))) return false;
  // A table of scenarios has numbers of its own, such as the height of the surge.
  if (isFlagColumn(table, index) || (purpose === "scenarios" && !unit && !age && !measure)) return false;
  const filled = table.rows.map(({ cells }) => cells[index]).filter((cell) => !isUnknown(cell));
  const numbers = values.filter((value) => !Number.isNaN(value));
  if (!speaksOfCounts(label)) {
    const isRowNumber = values.every((value, row) => value === row + 1);
    const areWhole = numbers.every((value) => Number.isInteger(value) && value >= 0 && value < LARGEST_LIKELY_COUNT);
    return numbers.length > filled.length / 2 && areWhole && !isRowNumber;
  }
  if (numbers.length > 0 || label.unknownWords.length > 0 || says("aside")) return numbers.length > 0;
  // "38/40" and "Closed" are figures too, which their rows must answer for.
  if (filled.length === 0 || filled.some((cell) => /^\W?\d|^[=#]/.test(cell))) return true;
  return !!measure && (!!unit || says("beds") || filled.every((cell) => /^(full|closed|divert)$/i.test(cell)));
}

/** `named` is the class that its header names, and `isShare` says that its numbers are percentages or fractions of 1. */
type Candidate = Omit<CountColumn, "answerId" | "scope"> & { named?: string; isShare: boolean };

function candidateAt(setting: CountSetting, header: string, index: number): Candidate[] {
  const { table, tally } = setting;
  const label = countLabel(header);
  const named = namedIn(header, label, tally.classes);
  const cells = table.rows.map((row) => (isUnknown(row.cells[index]) ? "" : row.cells[index]));
  const quantities = cells.map((cell) => (cell ? parseQuantity(cell, table.decimalMark) : null));
  const values = quantities.map((quantity) => quantity?.value ?? Number.NaN);
  const isYesOrNo = cells.some(Boolean) && cells.every((cell) => !cell || FLAG.test(cell));
  if (isYesOrNo || (!named && !mayCount(setting, index, label, values))) return [];
  const large = values.filter((value) => value > 2).length;
  const areFractions = large <= values.filter((value) => value > 0 && value <= 2).length / 10;
  const looksLikeShare = !named && !label.says("average") && areFractions && values.some((value) => value % 1);
  const isShare = label.says("rate") || looksLikeShare || quantities.some((quantity) => quantity?.unit === "%");
  return [{ index, header, label, values, areFractions, named, isShare }];
}

function columnOf({ named, isShare, ...candidate }: Candidate, labels: CountLabel[], isAlone: boolean): CountColumn {
  const { header, label, index } = candidate;
  const { says, unit, age } = label;
  const own = scopeOf(label, labels);
  // "Peds total" is more than a class named Pediatric.
  const isWiderTotal = own.total && own.total !== "nonIcu" && (unit || age);
  const isNamed = named && (!isWiderTotal || wordsOf(header).join("") === wordsOf(named).join(""));
  const scope = isNamed ? { key: `named ${named}`, named, units: own.total ? [] : own.units } : own;
  const measure = isShare && label.measure === "patients" ? "percentFull" : label.measure;
  const isAside = !isNamed && (says("aside") || (says("non") && unit !== "nonIcu"));
  // A header of only "Count" or a date leaves it all to the title.
  const isBare = isAlone && label.subject === "" && (says("filler") || momentIn(header));
  const isOfKnownUnit = label.unknownWords.length === 0 && !says("other") && (unit || age || !label.part);
  const isClear = isNamed || isBare || (speaksOfCounts(label) && isOfKnownUnit);
  const answerId = (momentIn(header)?.rest ?? header).trim().toLowerCase() || `column ${index + 1}`;
  const leftOut = isAside || (isShare && measure !== "percentFull") ? "aside" : isClear ? undefined : "unclear";
  return { ...candidate, answerId, measure, scope, leftOut };
}

/** The table's columns that could be patients or beds, each as its own header and the others beside it describe it. */
export function candidatesOf(setting: CountSetting, taken: ReadonlySet<number>): CountColumn[] {
  const { table, purpose, remarks } = setting;
  const found = table.headers.flatMap((header, index) => (taken.has(index) ? [] : candidateAt(setting, header, index)));
  const namesNobody = found.length > 0 && found.every(({ label, named }) => !named && !label.unit && !label.age);
  const unit = purpose === "update" && namesNobody && unitHintOf(table);
  if (unit) {
    remarks.say(`By ${unit.from}, its figures are those of one unit, not of the whole hospital.`);
    for (const each of found) if (each.label.subject === "") each.label = countLabel(`${unit.words} ${each.header}`);
  }
  const labels = found.map(({ label }) => label).filter(({ says }) => !says("aside", "other"));
  const isAlone = !labels.some(speaksOfCounts) && found.every(({ named }) => !named);
  const columns = found.map((candidate) => columnOf(candidate, labels, isAlone));

  // Of columns that differ only in their dates, the newest that is filled in stands.
  const dated = columns.filter(({ header }) => momentIn(header));
  for (const same of groupBy(dated, ({ header }) => momentIn(header)?.rest.trim().toLowerCase() ?? "")) {
    const filled = same.filter(({ values }) => values.some((value) => value >= 0));
    const latest = newest(filled, ({ header }) => momentIn(header));
    for (const column of same) if (!latest.includes(column)) column.leftOut = "older";
  }
  return columns;
}
