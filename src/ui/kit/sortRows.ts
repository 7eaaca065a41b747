export type SortValue = number | string | null;

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** Stable, with blanks last in either direction. */
export function sortRows<Row>(rows: readonly Row[], valueIn: (row: Row) => SortValue, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, value: valueIn(row) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}
