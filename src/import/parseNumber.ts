import type { Unit } from "./units";

export type DecimalMark = "." | ",";

export interface Quantity {
  value: number;
  /** What stood beside the number, in lower case: "%", "$", "km"; empty if nothing did. */
  unit: string;
  /** Digits after the decimal mark, which tell how far it was rounded. */
  decimals: number;
}

const SHAPE = /^([-+]?)\s*(\$|usd)?\s*([-+]?)(\d[\d.,' ]*\d|\d|[.,]\d+)\.?(e[-+]?\d+)?\s*([a-z%$'°][a-z .]*)?(-?)$/;
const PLAIN = /^-?\d+$/;
/** "1,234" and "1.234" can each be read two ways. */
export const AMBIGUOUS_NUMBER = /^[1-9]\d{0,2}[.,]\d{3}$/;

function withDecimalPoint(digits: string, decimalMark: DecimalMark): string | null {
  if (AMBIGUOUS_NUMBER.test(digits)) {
    return digits.includes(decimalMark) ? digits.replace(",", ".") : digits.replace(/[.,]/, "");
  }
  if (/^\d*[.,]?\d+$/.test(digits)) return digits.replace(",", ".");
  const grouped = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(digits);
  return grouped && grouped[1].replace(/\D/g, "") + (grouped[3] ? `.${grouped[3]}` : "");
}

/** Reads "$9,000", "1 234,5", "(12)", "33%" and "14 km". The table's decimal mark settles only what is ambiguous. */
export function parseQuantity(cell: string, decimalMark: DecimalMark): Quantity | null {
  if (PLAIN.test(cell)) return { value: Number(cell) + 0, unit: "", decimals: 0 };
  const text = cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .trim()
    .replace(/^\((.*)\)$/, "-$1");
  const parts = SHAPE.exec(text);
  if (!parts) return null;
  const [, signBefore, currency, signAfter, digits, exponent = "", unit = "", trailingSign] = parts;
  const signs = signBefore + signAfter + trailingSign;
  const plain = withDecimalPoint(digits, decimalMark);
  if (plain === null || signs.length > 1 || (currency && unit && unit !== "usd")) return null;
  const value = Number(plain + exponent) * (signs === "-" ? -1 : 1) + 0;
  if (!Number.isFinite(value)) return null;
  const decimals = (plain.split(".")[1]?.length ?? 0) - Number(exponent.slice(1));
  return { value, unit: currency ? "$" : unit.replace(/[. ]+$/, ""), decimals };
}

/** A number with no unit beside it, or null. */
export function parseNumber(cell: string, decimalMark: DecimalMark = "."): number | null {
  const quantity = parseQuantity(cell, decimalMark);
  return quantity?.unit === "" ? quantity.value : null;
}

/** Converts a cell by the unit typed in it, or else by `unit`. Null if it is no number of these units. */
export function measureIn(cell: string, decimalMark: DecimalMark, units: readonly Unit[], unit: Unit): number | null {
  const quantity = parseQuantity(cell, decimalMark);
  const used = quantity?.unit ? units.find(({ words }) => words.includes(quantity.unit)) : unit;
  return quantity && used ? quantity.value * used.factor : null;
}

/** Blank, or one of the ways in which lists say "not known". */
export function isUnknown(cell: string): boolean {
  return /^(|[-−]9{3,}([.,]0+)?|n[/.]?a\.?|#n\/a|nan|[<(]?null[>)]?|\\n|none|unknown|unk|missing|suppressed|not (available|applicable|reported|reporting)|no (report|data|response)|n\/?r|pending|tbd|[-–—?.*]+)$/i.test(
    cell,
  );
}

/** What a spreadsheet shows for a formula that failed. */
export function isErrorCell(cell: string): boolean {
  return /^(#(N\/A|GETTING_DATA|[A-Z/0]+[!?]|##+)|Err:\d{3})$/i.test(cell);
}
