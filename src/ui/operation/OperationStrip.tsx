import { type ReactElement, useDeferredValue, useMemo, useState } from "react";
import { runFact } from "../../analysis/operation/missionFacts";
import { goingOf } from "../../analysis/operation/orderFigures";
import { lateFinish } from "../../analysis/operation/progress";
import { promisedFinish } from "../../analysis/operation/riskWords";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { describePresumed, ledgerEquation } from "../../analysis/operation/timetableWords";
import { orderApart, reliefToCome } from "../../analysis/operation/uncovered";
import { siteNamer } from "../../analysis/siteIndex";
import { countOf, formatCount, shortList } from "../../domain/format";
import { patientsOf } from "../../domain/sums";
import { gapsIn } from "../../operation/gaps";
import { sumOfLedger } from "../../operation/ledger";
import type { Notice } from "../../operation/notices";
import type { OperationState, Stranded } from "../../operation/state";
import { useInputs } from "../../state/inputsStore";
import { restoreInputs } from "../../state/operation/issuing";
import { tryOrder } from "../../state/operation/order";
import { useOperation } from "../../state/operation/record";
import { report } from "../../state/operation/reports";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { Term } from "../kit/Term";
import { ReplanDialog } from "./replan/ReplanDialog";
import { Sentences } from "./Sentences";
import "./operation.css";

const MOST_STRANDED_LINES = 3;

function Others({ lines, noun }: { lines: string[]; noun: string }): ReactElement | null {
  if (lines.length === 0) return null;
  return <Term explanation={<Sentences lines={lines} most={lines.length} />}>{countOf(lines.length, noun)}</Term>;
}

function Relief({ load, state, onReplan }: { load: Stranded; state: OperationState; onReplan(): void }): ReactElement {
  const coming = reliefToCome(load);
  if (patientsOf(coming) < load.remaining) {
    return (
      <Button small onClick={onReplan}>
        Plan their relief…
      </Button>
    );
  }
  // Of several relief runs, the button speaks for those that should have left by now, or else for the next.
  const [next] = coming.sort((a, b) => a.loads - b.loads);
  const meant = coming.filter((run) => run === next || run.departs <= state.now);
  const patients = patientsOf(meant);
  return (
    <>
      <span>Due {indexOf(state.issue).clock.time(next.loads)}</span>
      <Button small onClick={() => report(meant.map((run) => runFact(run, "loaded", state.now)))}>
        {meant.length === 1 ? `${next.vehicle} has` : `${meant.length} relief runs have`}{" "}
        {patients === load.remaining ? "them" : formatCount(patients)}
      </Button>
    </>
  );
}

/** "Repaired" does not say that its patients are still aboard, so that is asked. */
function DrivesOn({ load, state }: { load: Stranded; state: OperationState }): ReactElement | null {
  const { run: subject, vehicle, remaining, patients } = load;
  if (remaining < patients || state.fleet.units.get(vehicle)?.status !== "inService") return null;
  return (
    <Button small onClick={() => report([{ kind: "resumed", subject, vehicle, at: state.now }])}>
      {vehicle} drives on with them
    </Button>
  );
}

/** An edit under another step can take a site out of the order, or put one in, and no crew would know. */
function OrderApart({ state }: { state: OperationState }): ReactElement | null {
  const inputs = useDeferredValue(useInputs((store) => store.inputs));
  const { order, problem } = tryOrder(inputs);
  const { dropped, added } = orderApart(order ? goingOf(order).map(({ site }) => site.id) : [], state);
  const few = (names: string[]): string => shortList(names, 3);
  if (dropped.length + added.length === 0 || state.ending) return null;
  const waiting = countOf(patientsOf(dropped), "patient waits", "patients wait");
  return (
    <p className="notice tone-warning strip-line" data-alert="orderApart">
      <span>
        {problem}
        {order &&
          dropped.length > 0 &&
          `The order on screen leaves out ${few(dropped.map(({ site }) => indexOf(state.issue).nameOf(site)))}, where ${waiting}. `}
        {added.length > 0 && `No issue has runs for ${few(added.map(siteNamer(inputs.sites)))} yet.`}
      </span>
      <Button variant="link" onClick={() => restoreInputs(state.issue)}>
        Go back to the issued inputs
      </Button>
    </p>
  );
}

/** Said as soon as the reports put the finish after the promised time, which is usually long before a deadline is near. */
function slipOf(state: OperationState): Notice[] {
  const late = lateFinish(state);
  if (late === null) return [];
  const { time } = indexOf(state.issue).clock;
  const text = `As things are going, the last patient arrives about ${time(late)}, not by ${time(promisedFinish(state.issue.timetable))}. Planning again may win time back.`;
  return [{ isUrgent: false, subject: "", text }];
}

/** On top of every step: who is stranded or has no run, what is slipping, and where the patients are. */
export default function OperationStrip(): ReactElement | null {
  const state = useOperation();
  const isElsewhere = useView((view) => view.step !== "operation");
  const [replanning, setReplanning] = useState(false);
  const gaps = useMemo(() => (state && !state.ending ? gapsIn(state) : []), [state]);
  if (!state) return null;
  const loadOf = ({ subject }: Notice): Stranded | undefined =>
    state.stranded.find(({ run, remaining }) => run === subject && remaining > 0);
  const stranded = state.notices.filter((notice) => notice.isUrgent && loadOf(notice));
  const [first, ...others] = [...state.notices.filter((notice) => !stranded.includes(notice)), ...slipOf(state)];
  const sum = sumOfLedger(state.ledger);
  return (
    <section className="operation-strip" aria-label="The operation">
      {stranded.slice(0, MOST_STRANDED_LINES).map((notice, place) => (
        <p key={notice.text} className="notice tone-danger strip-line" role="alert" data-alert="stranded">
          <strong>{notice.text}</strong>
          <DrivesOn load={loadOf(notice) as Stranded} state={state} />
          <Relief load={loadOf(notice) as Stranded} state={state} onReplan={() => setReplanning(true)} />
          {place === MOST_STRANDED_LINES - 1 && (
            <Others lines={stranded.slice(MOST_STRANDED_LINES).map(({ text }) => text)} noun="more stranded load" />
          )}
        </p>
      ))}
      {gaps.length > 0 && (
        <p className="notice tone-danger strip-line" role="alert" data-alert="gap">
          <strong>{gaps.slice(0, 2).join(" ")}</strong>
          <Others lines={gaps.slice(2)} noun="more gap" />
          <Button small onClick={() => setReplanning(true)}>
            Plan again…
          </Button>
        </p>
      )}
      {first && !state.ending && (
        <p className={`notice tone-${first.isUrgent ? "danger" : "warning"} strip-line`} data-alert="notice">
          <span>{first.text}</span>
          <Others lines={others.map(({ text }) => text)} noun="more point" />
        </p>
      )}
      <OrderApart state={state} />
      {isElsewhere && (
        <p className="notice tone-accent strip-line" data-alert="ledger">
          <span>
            <strong>Issue {state.issue.number}:</strong> {ledgerEquation(sum)}.{describePresumed(sum)}
          </span>
          <Button variant="link" onClick={() => useView.setState({ step: "operation" })}>
            Go to the operation
          </Button>
        </p>
      )}
      {replanning && <ReplanDialog onClose={() => setReplanning(false)} />}
    </section>
  );
}
