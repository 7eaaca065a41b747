import type { ReactElement } from "react";
import { siteNamer } from "../../analysis/siteIndex";
import { figure } from "../../analysis/tables/columns";
import { windColumn } from "../../analysis/tables/ownWord";
import { totalOf } from "../../domain/counts";
import { formatCount, formatPercent } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import type { Site } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { firstRequest } from "../../operation/roster";
import { useInputs } from "../../state/inputsStore";
import { useJob } from "../../state/newestJob";
import { dispatchFailure } from "../../state/operation/draft";
import { useInForce } from "../../state/operation/inForce";
import { editOperation, setWithdrawn, useOrder } from "../../state/operation/order";
import { presentRecord } from "../../state/operation/record";
import { dispatchInWorker } from "../../worker/dispatchClient";
import { Button } from "../kit/Button";
import { CheckField } from "../kit/CheckField";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { useSiteRows } from "../results/selection";

/** What the draft would say with the choice made. That takes another timetable, so it is made only while this shows. */
async function shelterPrice(draft: Timetabled, signal: AbortSignal): Promise<string | undefined> {
  const operation = { ...draft.inputs.operation, stations: draft.timetable.stations, shelteredFirst: true };
  const chosen = { ...draft, inputs: { ...draft.inputs, operation } };
  return (await dispatchInWorker(firstRequest(presentRecord(), chosen), { signal })).shelter;
}

/** The offer with its price, as the timetable words them. */
function ShelteredFirst(): ReactElement {
  const isChosen = useInputs(({ inputs }) => inputs.operation.shelteredFirst ?? false);
  const { timetabled, state, problem } = useInForce();
  const isKnown = state === "final" || state === "issued";
  const words = isKnown ? timetabled?.timetable.shelter : !problem && "Working out the timetable…";
  const offered = state === "final" && words && !isChosen ? timetabled : null;
  const price = useJob(offered, shelterPrice);
  return (
    <div>
      <CheckField
        label="Fill the sheltered receivers first"
        checked={isChosen}
        onChange={(shelteredFirst) => editOperation({ shelteredFirst })}
      />
      <p className="hint" role="status">
        {words}
        {state === "issued" && " The issued timetable stands. A change here counts when you plan again."}
      </p>
      {offered && (
        <p>{!price ? "Working out the price…" : "error" in price ? dispatchFailure(price.error) : price.result}</p>
      )}
    </div>
  );
}

/** Which receivers take patients under the order. */
export default function OrderReceivers(): ReactElement {
  const order = useOrder();
  const sites = useInputs(({ inputs }) => inputs.sites);
  const advisory = useInputs(({ inputs }) => inputs.advisory);
  const siteRows = useSiteRows(({ id }: Site) => id);
  if (!order) return <p className="table-empty">There is no order yet.</p>;

  const nameOf = siteNamer(sites);
  const closed = new Map(order.closedReceivers.map((receiver) => [receiver.site.id, receiver]));
  const rows = sites.filter(({ role }) => role === "receiving");
  const status = ({ id }: Site): ReactElement | string => {
    const receiver = closed.get(id);
    if (!receiver) return "Open";
    const { withdrawn, chance } = receiver;
    return <Badge tone="warning">{withdrawn ? "Withdrawn" : `Closed: ${formatPercent(chance)} flood chance`}</Badge>;
  };
  const columns: ScreenColumn<Site>[] = [
    { title: "Receiver", value: ({ id }) => nameOf(id), total: () => "All that are open" },
    {
      ...figure<Site>({ title: "Free beds" }, ({ counts }) => totalOf(counts), formatCount),
      total: () => formatCount(sumOf(rows, ({ id, counts }) => (closed.has(id) ? 0 : totalOf(counts)))),
    },
    windColumn(advisory, (site) => site),
    { title: "Status", cell: status, value: ({ id }) => Number(!closed.has(id)) },
    {
      title: "Change",
      cell: ({ id }) => {
        const withdrawn = closed.get(id)?.withdrawn ?? false;
        const label = withdrawn ? "Restore" : "Withdraw";
        return (
          <Button small aria-label={`${label} ${nameOf(id)}`} onClick={() => setWithdrawn(id, !withdrawn)}>
            {label}
          </Button>
        );
      },
    },
  ];
  return (
    <div className="stack">
      {advisory && <ShelteredFirst />}
      <DataTable
        label="Receivers under the order"
        {...{ columns, rows }}
        pageSize={20}
        {...siteRows}
        empty="There is no receiver."
      />
    </div>
  );
}
