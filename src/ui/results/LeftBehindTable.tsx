import { type ReactElement, useMemo } from "react";
import type { LeftBehind } from "../../analysis/leftBehind";
import { leftBehindTable } from "../../analysis/tables/leftBehind";
import { countOf } from "../../domain/format";
import { DataTable } from "../kit/DataTable";
import { Term } from "../kit/Term";
import { TabLink } from "../shell/navigation";
import { LEFT_CELLS } from "./columns";
import { InView, type PanelProps } from "./InView";
import { useSiteRows } from "./selection";

export function LeftBehindTable({ solved, scenarioId }: PanelProps): ReactElement {
  const siteRows = useSiteRows((row: LeftBehind) => row.site);
  const table = useMemo(() => leftBehindTable(solved, scenarioId), [solved, scenarioId]);
  const { rows } = table;
  const { sites } = solved.inputs;

  const unknown = solved.threat.notAssessed.length;
  const sheltering = sites.filter((site) => site.role === "evacuating" && site.order === "shelter").length;
  return (
    <>
      <InView {...{ solved, scenarioId }} />
      <DataTable
        label="Shortfall"
        {...table}
        {...siteRows}
        cells={LEFT_CELLS}
        rowKey={(row) => `${row.patientType} ${row.reason} ${row.site}`}
        empty={`Every patient at a flooding site is moved in ${scenarioId === null ? "every" : "this"} scenario.`}
      />
      {rows.length > 0 && (
        <p className="hint">
          {scenarioId === null && "Each remedy is for the scenario that leaves the most. "}
          <TabLink tab="whatIf">What if</TabLink> finds the shortest T_max and the smallest fleet that move everyone.
        </p>
      )}
      {unknown > 0 && (
        <p className="hint">
          Not counted: {countOf(unknown, "site")} <Term name="notAssessed">not assessed</Term> for flooding.
        </p>
      )}
      {sheltering > 0 && <p className="hint">Not counted: {countOf(sheltering, "site")} told to shelter in place.</p>}
    </>
  );
}
