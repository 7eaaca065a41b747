import { inFile, type Table, tidyProbability } from "../analysis/tables/columns";
import { BYTE_ORDER_MARK, writeDelimited } from "../domain/delimited";
import type { Scenario } from "../domain/scenario";

export const CSV_TYPE = "text/csv;charset=utf-8";

/** With no mark, and by default with plain line ends, as a command prints it. */
export function tableText<Row>({ columns, rows }: Table<Row>, newline = "\n"): string {
  const named = columns
    .filter(({ csv }) => csv !== undefined)
    .sort((a, b) => Number(a.isAdded ?? false) - Number(b.isAdded ?? false));
  const cells = rows.map((row) => named.map((column) => column.value(row)));
  return writeDelimited([named.map(({ csv }) => csv), ...cells], { newline });
}

export function tableCsv<Row>(table: Table<Row>): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(BYTE_ORDER_MARK + tableText(table, "\r\n"));
}

/** The table that `plan --scenarios` reads. */
export function writeScenarioTable(scenarios: readonly Scenario[]): string {
  const rows = scenarios.flatMap(({ id, probability, flooded }) =>
    (flooded.length > 0 ? flooded : [{ site: "" }]).map(({ site }) => ({ id, probability, site })),
  );
  return tableText({
    rows,
    columns: inFile<(typeof rows)[number]>({
      scenario: (row) => row.id,
      probability: (row) => tidyProbability(row.probability),
      site: (row) => row.site,
    }),
  });
}
