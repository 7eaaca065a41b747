import type { ReactElement } from "react";
import { orderScene, timetableScene } from "../../analysis/map/operationScene";
import { asReported } from "../../analysis/operation/asReported";
import {
  type CountdownWords,
  countdownWords,
  describeWait,
  NO_GALES,
  newerAdvisoryNote,
} from "../../analysis/operation/countdownWords";
import { goingOf, orderSentence, undecidedOf } from "../../analysis/operation/orderFigures";
import { progressOf, tightestSite } from "../../analysis/operation/progress";
import { indexOf } from "../../analysis/operation/timetableIndex";
import {
  describePresumed,
  describeSpare,
  LEDGER_PARTS,
  progressSentence,
} from "../../analysis/operation/timetableWords";
import { sitesAndPatients } from "../../analysis/operation/verdictWords";
import { countdownOf } from "../../dispatch/countdown";
import { orderWithVerdicts } from "../../dispatch/verdicts";
import { totalOf } from "../../domain/counts";
import { capitalised, countOf, formatCount, formatExpected, formatPercent, shorten } from "../../domain/format";
import type { Order } from "../../domain/order";
import { formatWeekTime, minutesBetween } from "../../domain/timetableClock";
import { sumOfLedger } from "../../operation/ledger";
import type { OperationState } from "../../operation/state";
import { tryOrder } from "../../state/operation/order";
import { useNow } from "../../state/operation/record";
import { useVerdicts } from "../../state/operation/verdicts";
import { Alert, Bars, Block, Figures, LONGEST_NAME, type Slide, type SlideProps } from "./parts";

/** Each alert takes the room of one. */
const MOST_SITES = 4;

/** Once it is issued, the room is told the order that crews hold. */
function orderIn({ issue, solved, timetabled, operation }: SlideProps): Order | null {
  const { order } = tryOrder(asReported((issue ?? solved).inputs, operation));
  return order && !issue && timetabled ? orderWithVerdicts(solved.inputs, timetabled.timetable) : order;
}

function OrderPanel(props: SlideProps): ReactElement {
  // Showing a verdict to the room gives it.
  useVerdicts();
  const order = orderIn(props);
  if (!order) return <Alert tone="danger">{tryOrder(props.solved.inputs).problem}</Alert>;
  const [going, undecided] = [goingOf(order), undecidedOf(order).length];
  const room = MOST_SITES - Math.min(1, undecided);
  return (
    <>
      {undecided > 0 && <Alert tone="warning">{countOf(undecided, "site needs", "sites need")} a decision.</Alert>}
      <Figures
        figures={[
          { label: "Moved, but dry", value: formatExpected(order.tradeOff.movedButDry) },
          { label: "Caught by the flood", value: formatExpected(order.tradeOff.caught) },
        ]}
      />
      <p className="slide-note">Expected patients, over all scenarios.</p>
      {going.length > 0 && (
        <Block title="Most exposed: chance of flooding">
          <Bars
            full={1}
            most={room}
            bars={going.map(({ site, chance, patients, notAssessed }) => ({
              id: site.id,
              label: `${shorten(site.name || site.id, LONGEST_NAME)} (${countOf(totalOf(patients), "patient")})`,
              text: notAssessed ? "Unknown" : formatPercent(chance),
              parts: [{ size: chance, colour: "var(--accent)" }],
            }))}
          />
        </Block>
      )}
    </>
  );
}

export const ORDER_SLIDE: Slide = {
  name: "Order",
  headline(props) {
    const order = orderIn(props);
    const going = order ? goingOf(order) : [];
    if (props.solved.inputs.advisory && !props.timetabled && going.length > 0)
      return `${sitesAndPatients(going)}, may have to go.`;
    return order ? orderSentence(order) : "There is no order yet.";
  },
  Panel: OrderPanel,
  map(props) {
    const order = orderIn(props);
    return order ? { ...orderScene(order), sites: (props.issue ?? props.solved).inputs.sites } : { subject: "threat" };
  },
};

function localTime({ solved }: SlideProps, instant: string): string {
  return formatWeekTime(instant, solved.inputs.incident.timeZone);
}

function countdownIn(props: SlideProps): CountdownWords | null {
  const { timetable } = props.timetabled ?? {};
  return timetable
    ? countdownWords(countdownOf(props.solved.inputs, timetable), timetable, (time) => localTime(props, time))
    : null;
}

function CountdownPanel(props: SlideProps): ReactElement | null {
  const now = useNow();
  const words = countdownIn(props);
  if (!words) return null;
  return (
    <>
      <ul className="slide-list">
        {words.times.map(({ label, time }) => {
          const wait = minutesBetween(now, time);
          return (
            <li key={label}>
              <b>
                {label} {localTime(props, time)}
              </b>
              <span className={wait < 0 && !props.issue ? "slide-danger" : undefined}>{describeWait(wait)}</span>
            </li>
          );
        })}
      </ul>
      <p className="slide-note">
        {words.latestStart} Delays, door rates and lead times are assumed.{" "}
        {newerAdvisoryNote(props.solved.inputs, props.issue)}
      </p>
    </>
  );
}

export const COUNTDOWN_SLIDE: Slide = {
  name: "Countdown",
  headline(props) {
    const words = countdownIn(props);
    if (!words) return props.timetabled ? NO_GALES : props.status;
    const [decide, , start, gales] = words.times.map(({ time }) => localTime(props, time));
    if (props.issue) return `Gales may arrive from ${gales}.`;
    return `Decide on vehicles by ${decide}, to ${words.times[2].label.toLowerCase()} ${start}.`;
  },
  Panel: CountdownPanel,
  map: ORDER_SLIDE.map,
};

function Progress({ state }: { state: OperationState }): ReactElement {
  const { issue, now } = state;
  const progress = progressOf(issue, state);
  const { clock, nameOf } = indexOf(issue);
  const sum = sumOfLedger(state.ledger);
  const tightest = tightestSite(progress);
  const slowest = progress.sites.filter(({ ledger }) => ledger.waiting > 0);
  slowest.sort((a, b) => b.ledger.waiting - a.ledger.waiting);
  const room = MOST_SITES - (tightest ? 2 : 1);
  return (
    <>
      {tightest && (
        <Alert tone={tightest.spare < -0.5 ? "danger" : "warning"}>
          {shorten(nameOf(tightest.site), LONGEST_NAME)}: {describeSpare(tightest.spare)}.
        </Alert>
      )}
      <Figures figures={LEDGER_PARTS.map((part) => ({ label: capitalised(part), value: formatCount(sum[part]) }))} />
      {slowest.length > 0 && (
        <Block title="Where the most still wait">
          <Bars
            full={1}
            most={room}
            bars={slowest.map(({ site, ledger }) => ({
              id: site,
              label: shorten(nameOf(site), LONGEST_NAME),
              text: `${formatCount(ledger.waiting)} of ${formatCount(ledger.patients)}`,
              parts: [{ size: ledger.waiting / ledger.patients, colour: "var(--accent)" }],
            }))}
          />
        </Block>
      )}
      <p className="slide-note">
        Issue {issue.number}, at {clock.time(now)}.{describePresumed(sum)}
      </p>
    </>
  );
}

export const PROGRESS_SLIDE: Slide = {
  name: "Progress",
  headline: ({ operation }) => (operation ? progressSentence(operation) : ""),
  Panel: ({ operation }) => operation && <Progress state={operation} />,
  map: ({ issue, operation }) =>
    issue ? timetableScene(issue, asReported(issue.inputs, operation)) : { subject: "staging" },
};
