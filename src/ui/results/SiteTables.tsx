import { type ReactElement, useMemo } from "react";
import { siteNamer } from "../../analysis/siteIndex";
import { receiverTable, type SiteUse, stagingTable } from "../../analysis/tables/sites";
import { totalOf } from "../../domain/counts";
import { formatList } from "../../domain/format";
import { DataTable } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { Term } from "../kit/Term";
import { OrderSelect } from "../sites/OrderSelect";
import { Meter, siteCell } from "./columns";
import { InView, type PanelProps } from "./InView";
import { useSiteRows } from "./selection";

export function StagingTable({ solved, scenarioId }: PanelProps): ReactElement {
  const siteRows = useSiteRows((row: SiteUse) => row.site.id);
  const table = useMemo(() => stagingTable(solved, scenarioId), [solved, scenarioId]);
  const { rows } = table;
  const nameOf = siteNamer(solved.inputs.sites);

  const returnOnly = rows
    .filter((row) => row.open && row.site.forced !== "open" && row.reserve === totalOf(row.vehicles))
    .map((row) => nameOf(row.site.id));
  return (
    <>
      <InView {...{ solved, scenarioId }} />
      <DataTable
        label="Staging areas"
        {...siteRows}
        rows={rows}
        columns={[...table.columns, { title: "Your order", cell: ({ site }) => <OrderSelect id={site.id} /> }]}
        cells={{
          "Staging area": siteCell(solved, scenarioId),
          "Vehicles in the plan": (row, plain) => (row.open ? plain : <Badge>{plain}</Badge>),
        }}
        empty="There is no staging area. Add one on the map or under Sites."
      />
      <p className="hint">
        Vehicles wait at a <Term name="staging">staging area</Term> before the storm is known, so each holds as many as
        its busiest scenario sends out, and any that are <Term name="neverSent">never sent out</Term>.
        {returnOnly.length > 0 &&
          ` No vehicle leaves from ${formatList(returnOnly)}: trips only end there, which shortens the drive back.`}
      </p>
    </>
  );
}

export function ReceiverTable({ solved, scenarioId }: PanelProps): ReactElement {
  const siteRows = useSiteRows((row: SiteUse) => row.site.id);
  const table = useMemo(() => receiverTable(solved, scenarioId), [solved, scenarioId]);

  return (
    <>
      <InView {...{ solved, scenarioId }}>
        {table.rows.some((row) => row.site.countsAssumed) && (
          <span className="hint">
            Free beds are <Term name="assumed">assumed</Term> unless entered.
          </span>
        )}
      </InView>
      <DataTable
        label="Receivers"
        {...table}
        {...siteRows}
        cells={{
          Receiver: siteCell(solved, scenarioId),
          "Free beds used": (row, plain) => <Meter share={row.shareUsed}>{plain}</Meter>,
        }}
        empty="There is no receiver. Give a hospital that role under Sites."
      />
    </>
  );
}
