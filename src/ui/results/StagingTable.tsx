import { type ReactElement, useMemo } from "react";
import { formatExpected } from "../../analysis/alerts";
import { siteNamer } from "../../analysis/siteIndex";
import { type StagingUse, stagingUse } from "../../analysis/stagingUse";
import { formatCount, formatDollars, formatList } from "../../domain/format";
import { useView } from "../../state/viewStore";
import { type Column, DataTable } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { Term } from "../kit/Term";
import { OrderSelect } from "../sites/OrderSelect";
import { floodColumn, numberColumn, textColumn } from "./columns";
import { InView } from "./InView";
import type { PanelProps } from "./PlanPanel";
import { isSiteSelected, toggleSite } from "./selection";

export function StagingTable({ solved, scenarioId }: PanelProps): ReactElement {
  const selection = useView((view) => view.selection);
  const rows = useMemo(() => stagingUse(solved, scenarioId), [solved, scenarioId]);
  const nameOf = siteNamer(solved.inputs.sites);
  const unknown = new Set(solved.threat.notAssessed.map(({ site }) => site));
  const columns: Column<StagingUse>[] = [
    textColumn("Staging area", (row) => nameOf(row.site.id), "Total"),
    {
      header: "Plan",
      cell: (row) => <Badge tone={row.open ? "accent" : "plain"}>{row.open ? "Open" : "Closed"}</Badge>,
      sortBy: (row) => Number(!row.open),
    },
    numberColumn("Ambulances", (row) => row.ambulances, formatCount, rows),
    numberColumn("Strike teams", (row) => row.strikeTeams, formatCount, rows),
    numberColumn("AmBuses", (row) => row.ambuses, formatCount, rows),
    numberColumn("In reserve", (row) => row.reserve, formatCount, rows),
    numberColumn("Vehicles sent out", (row) => row.ambulancesSent + row.ambusesSent, formatExpected, rows),
    numberColumn("Cost to open", (row) => row.openingCost, formatDollars),
    floodColumn(scenarioId === null, (row) => unknown.has(row.site.id)),
    { header: "Your order", cell: (row) => <OrderSelect id={row.site.id} /> },
  ];
  const returnOnly = rows
    .filter((row) => row.open && row.site.forced !== "open" && row.reserve === row.ambulances + row.ambuses)
    .map((row) => nameOf(row.site.id));
  return (
    <>
      <InView {...{ solved, scenarioId }} />
      <DataTable
        label="Staging areas"
        {...{ columns, rows }}
        rowKey={(row) => row.site.id}
        onSelect={(row) => toggleSite(row.site.id)}
        isSelected={(row) => isSiteSelected(selection, row.site.id)}
        reveal={selection}
        empty="There is no staging area. Add one on the map or under Sites."
      />
      <p className="hint">
        Vehicles wait at a <Term name="staging">staging area</Term> before the storm is known, so each holds as many as
        its busiest scenario sends out, and any <Term name="reserve">reserve</Term>.
        {returnOnly.length > 0 &&
          ` No vehicle leaves from ${formatList(returnOnly)}: trips only end there, which shortens the drive back.`}
      </p>
    </>
  );
}
