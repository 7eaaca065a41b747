import type { ReactElement } from "react";
import { siteNamer } from "../../analysis/siteIndex";
import { figure } from "../../analysis/tables/columns";
import { windColumn } from "../../analysis/tables/ownWord";
import { totalOf } from "../../domain/counts";
import { formatCount, formatPercent } from "../../domain/format";
import type { Stationing } from "../../domain/plan";
import type { Site } from "../../domain/site";
import { useInputs } from "../../state/inputsStore";
import { useAnswering } from "../../state/operation/inForce";
import { editOperation, useOrder } from "../../state/operation/order";
import { useResult } from "../../state/resultStore";
import { editSite } from "../../state/siteEdits";
import { describeYard, type Yard, yardsOf } from "../../storm/yards";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { Term } from "../kit/Term";
import { OrderSelect } from "../sites/OrderSelect";

/** The staging areas under these stations, or else under those set by hand or by the plan. */
export function useYards(stations?: readonly Stationing[]): Yard[] {
  const inputs = useInputs((state) => state.inputs);
  const planned = useResult(({ solved }) => solved?.plan.staging);
  return useOrder() ? yardsOf(inputs, stations ?? inputs.operation.stations ?? planned ?? []) : [];
}

/** Vehicles stationed by hand would stay at the closed yard, so the plan stations them afresh. */
function ruleOut({ id }: Site): void {
  editSite(id, { forced: "closed" });
  if (useInputs.getState().inputs.operation.stations) editOperation({ stations: null });
}

export function YardDecisions({ yards }: { yards: readonly Yard[] }): ReactElement[] {
  return yards
    .filter(({ undecided }) => undecided)
    .map((yard) => (
      <div key={yard.site.id} className="notice tone-warning row">
        <span className="notice-text">{describeYard(yard)}</span>
        <Button
          small
          aria-label={`Force open ${yard.site.name}`}
          onClick={() => editSite(yard.site.id, { forced: "open" })}
        >
          Force open
        </Button>
        <Button small aria-label={`Rule out ${yard.site.name}`} onClick={() => ruleOut(yard.site)}>
          Rule out
        </Button>
      </div>
    ));
}

function floodingCell({ chance, notAssessed }: Yard): ReactElement | string {
  if (!notAssessed || chance > 0) return formatPercent(chance);
  return (
    <Term explanation={notAssessed}>
      <Badge tone="warning">Not assessed</Badge>
    </Term>
  );
}

export default function Yards(): ReactElement {
  const { sites, advisory } = useInputs((state) => state.inputs);
  const requested = useAnswering().timetabled?.timetable.request;
  const yards = useYards();
  const requestedAt = ({ site }: Yard): number => totalOf(requested?.find(({ id }) => id === site.id)?.vehicles ?? {});
  const nameOf = siteNamer(sites);
  const columns: ScreenColumn<Yard>[] = [
    { title: "Staging area", value: ({ site }) => nameOf(site.id) },
    figure({ title: "Vehicles requested" }, requestedAt, (count) => (requested ? formatCount(count) : "…")),
    { title: "Chance of flooding", numeric: true, cell: floodingCell, value: ({ chance }) => chance },
    windColumn(advisory, ({ site }) => site),
    { title: "Your order", cell: ({ site }) => <OrderSelect id={site.id} /> },
  ];
  return (
    <div className="stack">
      <YardDecisions yards={yards} />
      <DataTable
        label="Staging areas under the order"
        columns={columns}
        rows={yards}
        rowKey={({ site }) => site.id}
        empty="There is no staging area."
      />
    </div>
  );
}
