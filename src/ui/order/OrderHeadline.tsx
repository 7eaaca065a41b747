import type { ReactElement } from "react";
import { goingOf, orderSentence, undecidedOf } from "../../analysis/operation/orderFigures";
import { sitesAndPatients } from "../../analysis/operation/verdictWords";
import { countdownOf, firstDue } from "../../dispatch/countdown";
import { countOf, formatCount, formatExpected, formatPercent } from "../../domain/format";
import type { Order } from "../../domain/order";
import { formatWeekTime } from "../../domain/timetableClock";
import { useInputs } from "../../state/inputsStore";
import { useInForce } from "../../state/operation/inForce";
import { tryOrder } from "../../state/operation/order";
import { useVerdicts } from "../../state/operation/verdicts";
import { useResult } from "../../state/resultStore";
import { TabLink } from "../shell/navigation";
import { Caveats } from "../summary/Caveats";
import { Figure } from "../summary/Figures";
import { HeadlineBar } from "../summary/HeadlineBar";
import { useYards } from "./Yards";

const DRY = "Patients ordered out of sites that would have stayed dry, averaged over all scenarios by their chances.";
const CAUGHT = "Patients at sites that flood and were not ordered out, averaged over all scenarios by their chances.";

function OrderFigures({ order }: { order: Order }): ReactElement {
  const { moved, movedButDry, caught, chanceOfAnyCaught, mostCaught } = order.tradeOff;
  const hasAdvisory = useInputs(({ inputs }) => inputs.advisory !== null);
  const atLeast = moved > 0 ? `At least ${formatCount(moved)}` : "Not known";
  const hospitals = undecidedOf(order).length;
  const undecided = hospitals + useYards().filter((yard) => yard.undecided).length;
  return (
    <dl className="figures card">
      <Figure
        name="ordered"
        label={hasAdvisory ? "Patients who go or wait" : "Patients ordered out"}
        value={goingOf(order).some(({ site }) => site.countsUnknown) ? atLeast : formatCount(moved)}
      >
        from {goingOf(order).length} of {countOf(order.sites.length, "site")}
      </Figure>
      <Figure name="movedButDry" label="Moved, but dry" explanation={DRY} value={formatExpected(movedButDry)}>
        patients, expected
      </Figure>
      <Figure name="caught" label="Caught by the flood" explanation={CAUGHT} value={formatExpected(caught)}>
        {mostCaught > 0
          ? `expected; ${formatPercent(chanceOfAnyCaught)} chance, up to ${formatCount(mostCaught)}`
          : "patients at assessed sites"}
      </Figure>
      <Figure
        name="undecided"
        label="Need a decision"
        value={undecided > 0 ? countOf(undecided, "site") : "None"}
        alarming={undecided > 0}
      >
        {undecided > 0 ? (
          <TabLink tab={hospitals > 0 ? "order" : "yards"}>
            {hospitals > 0 ? "Flooding is not assessed" : "Staging may flood"}
          </TabLink>
        ) : (
          <TabLink tab="progress">Go on to the timetable</TabLink>
        )}
      </Figure>
    </dl>
  );
}

export default function OrderHeadline(): ReactElement {
  const { order, isPending } = useVerdicts();
  const problem = useInputs(({ inputs }) => tryOrder(inputs).problem);
  const solved = useResult((result) => result.solved);
  const closed = order?.closedReceivers.length ?? 0;
  const receivers = closed > 0 ? [`${countOf(closed, "receiver takes", "receivers take")} no patients.`] : [];
  const { timetabled, state } = useInForce();
  // The vehicles are due first, and "nobody goes yet" must not read as "nothing to do".
  const first =
    timetabled &&
    state === "final" &&
    order?.sites.some(({ verdict }) => verdict === "wait") &&
    firstDue(countdownOf(timetabled.inputs, timetabled.timetable), timetabled.timetable);
  const zone = useInputs(({ inputs }) => inputs.incident.timeZone);
  const request = first ? [`Request vehicles by ${formatWeekTime(first.latestRequest, zone)}.`] : [];
  const going = order ? goingOf(order) : [];
  const lead = !order
    ? "No order yet."
    : isPending && going.length > 0
      ? `${sitesAndPatients(going)}, may have to go. Working out when…`
      : [...request, orderSentence(order), ...receivers].join(" ");
  return (
    <>
      <HeadlineBar standsAlone lines={[lead]} />
      <section className="summary" aria-label="Headline figures">
        {order ? <OrderFigures order={order} /> : <p className="notice tone-danger">{problem}</p>}
        {solved && <Caveats solved={solved} />}
      </section>
    </>
  );
}
