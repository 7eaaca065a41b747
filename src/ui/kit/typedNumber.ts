export interface NumberLimits {
  min?: number;
  max?: number;
  whole?: boolean;
}

/** Reads "1,200", "$9,000", "25 %" and "1,5" as people mean them; NaN for anything else. */
export function parseTypedNumber(text: string): number {
  const bare = text
    .trim()
    .replace(/^\$\s*|\s*%$/g, "")
    .replace("−", "-");
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(",", "") : bare.replace(",", ".");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : Number.NaN;
}

const grouped = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });

export function showNumber(value: number): string {
  return grouped.format(value);
}

/** What to type in place of this value, or null if it will do. */
export function numberProblem(value: number, { min, max, whole }: NumberLimits): string | null {
  if (value >= (min ?? -Infinity) && value <= (max ?? Infinity) && (!whole || Number.isInteger(value))) return null;
  const from = min === undefined ? "" : ` from ${showNumber(min)}`;
  const to = max === undefined ? "" : ` ${from ? "to" : "up to"} ${showNumber(max)}`;
  return `Use a ${whole ? "whole " : ""}number${from}${to}.`;
}
