import { type ReactElement, useMemo, useState } from "react";
import { flowsOf } from "../../analysis/flows";
import { siteNamer } from "../../analysis/siteIndex";
import { useView } from "../../state/viewStore";
import { CheckField } from "../kit/CheckField";
import { DataTable } from "../kit/DataTable";
import { InView, type PanelProps } from "./InView";
import { isRouteSelected, toggleRoute } from "./selection";
import { flowColumns, tripColumns, withOverrun } from "./tripColumns";

/** One scenario's trips; or, in the expected picture, the routes that the scenarios use. */
export function Trips({ solved, scenarioId }: PanelProps): ReactElement {
  const selection = useView((view) => view.selection);
  const [narrowed, setNarrowed] = useState(false);
  const flows = useMemo(() => (scenarioId === null ? flowsOf(solved, null) : []), [solved, scenarioId]);
  const trips = (solved.plan.scenarios.find(({ id }) => id === scenarioId)?.trips ?? []).toSorted(
    (a, b) => b.count * b.patientsEach - a.count * a.patientsEach,
  );

  const site = selection?.kind === "site" ? siteNamer(solved.inputs.sites)(selection.site) : null;
  const isSelected = (route: Parameters<typeof isRouteSelected>[1]): boolean => isRouteSelected(selection, route);
  const filtering = narrowed && site !== null;

  const table = {
    label: "Trips",
    pageSize: 10,
    cells: { "Longest trip": withOverrun, "Time away": withOverrun },
    isSelected,
    onSelect: toggleRoute,
    reveal: selection,
    empty: filtering ? `No trip serves ${site} here.` : "No vehicle goes out.",
  };
  return (
    <>
      <InView {...{ solved, scenarioId }}>
        {site !== null && <CheckField label={`Only ${site}`} checked={narrowed} onChange={setNarrowed} />}
      </InView>
      {scenarioId === null ? (
        <DataTable
          {...table}
          key="flows"
          rows={filtering ? flows.filter(isSelected) : flows}
          columns={flowColumns(solved)}
        />
      ) : (
        <DataTable
          {...table}
          key="trips"
          rows={filtering ? trips.filter(isSelected) : trips}
          columns={tripColumns(solved)}
        />
      )}
    </>
  );
}
