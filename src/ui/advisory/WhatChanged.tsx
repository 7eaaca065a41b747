import { type ReactElement, useMemo } from "react";
import { type AdvisoryChanges, advisoryChanges, type SiteChange } from "../../analysis/advisoryChanges";
import { figure } from "../../analysis/tables/columns";
import { countOf, formatPercent } from "../../domain/format";
import { unlessBadInput } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { advisoryTitle } from "../../storm/advisory/severalAdvisories";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Disclosure } from "../kit/Disclosure";

function changesOrProblem(before: Inputs, after: Inputs): AdvisoryChanges {
  return unlessBadInput(
    () => advisoryChanges(before, after),
    (problem) => ({ sites: [], summary: [`The two cannot be compared. ${problem}`] }),
  );
}

function describeOrder({ site, before, after }: SiteChange): string {
  const [yes, no] = site.role === "receiving" ? ["Closed", "Open"] : ["Go or wait", "Stay"];
  return [...new Set([before, after].map(({ ordered }) => (ordered ? yes : no)))].join(" → ");
}

const COLUMNS: ScreenColumn<SiteChange>[] = [
  { title: "Site", value: ({ site }) => site.name },
  figure({ title: "Before" }, ({ before }) => before.chance, formatPercent),
  figure({ title: "After" }, ({ after }) => after.chance, formatPercent),
  {
    title: "Order",
    cell: (row) =>
      row.before.ordered === row.after.ordered ? describeOrder(row) : <strong>{describeOrder(row)}</strong>,
  },
];

/** The order, the deadline and each site's chance, from one advisory to another. */
export function WhatChanged({ before, after }: Record<"before" | "after", Inputs>): ReactElement {
  const { sites, summary } = useMemo(() => changesOrProblem(before, after), [before, after]);
  const title = `Since ${before.advisory ? advisoryTitle(before.advisory) : "the present chances"}`;
  return (
    <section className="what-changed" aria-label="What changed">
      <h3>{title}</h3>
      <ul>
        {summary.map((sentence) => (
          <li key={sentence}>{sentence}</li>
        ))}
      </ul>
      {sites.length > 0 && (
        <Disclosure title={`Chance of flooding at ${countOf(sites.length, "site")}`}>
          <DataTable label="Each site's chance of flooding" columns={COLUMNS} rows={sites} pageSize={50} />
        </Disclosure>
      )}
    </section>
  );
}
