import { type ReactElement, useMemo } from "react";
import { receiverTable, type SiteUse } from "../../analysis/tables/sites";
import { DataTable } from "../kit/DataTable";
import { Term } from "../kit/Term";
import { Meter, siteCell } from "./columns";
import { InView, type PanelProps } from "./InView";
import { useSiteRows } from "./selection";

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
