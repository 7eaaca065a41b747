import { type ReactElement, useMemo } from "react";
import { lateFinish, progressOf, tightestSite } from "../../analysis/operation/progress";
import {
  canBeLate,
  delaysIn,
  formatShare,
  onTimeSentence,
  promisedFinish,
  riskSentences,
} from "../../analysis/operation/riskWords";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { capitalised, countOf, formatCount, formatDuration, shorten } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import type { Risk } from "../../domain/risk";
import { type LedgerSum, sumOfLedger } from "../../operation/ledger";
import type { OperationState } from "../../operation/state";
import { TabLink } from "../shell/navigation";
import { Figure } from "../summary/Figures";
import { Sentences } from "./Sentences";

const ABOARD =
  "Being loaded or carried, by a report or by the timetable. A patient stays here until somebody confirms the arrival, even if it is presumed to have happened.";
const SPARE =
  "As things are going, the least time between a site's last departure and its deadline, among the sites that are not yet clear.";
const LONGEST_NAME = 22;

/** The four add up to every patient who was ordered out. */
function LedgerFigures({ sum, left }: { sum: LedgerSum; left: number }): ReactElement {
  const { waiting, aboard, stranded, arrived, presumedArrived } = sum;
  return (
    <>
      <Figure name="waiting" label="Waiting" value={formatCount(waiting)} alarming={left > 0}>
        {left > 0 ? <TabLink tab="progress">{formatCount(left)} left behind</TabLink> : "in their buildings"}
      </Figure>
      <Figure name="aboard" label="Aboard" explanation={ABOARD} value={formatCount(aboard)}>
        {presumedArrived > 0 ? `${formatCount(presumedArrived)} presumed there` : "or being loaded"}
      </Figure>
      <Figure name="stranded" label="Stranded" value={formatCount(stranded)} alarming={stranded > 0}>
        by a breakdown
      </Figure>
      <Figure name="arrived" label="Arrived" value={formatCount(arrived)}>
        as confirmed
      </Figure>
    </>
  );
}

function Finish({ timetabled }: { timetabled: Timetabled }): ReactElement {
  const { timetable } = timetabled;
  const { clock, patients } = indexOf(timetabled);
  const risk = patients > 0 ? delaysIn(timetable) : null;
  const explanation = risk && <Sentences lines={riskSentences(timetabled)} />;
  return (
    <Figure
      name="lastArrival"
      label="Last arrival"
      explanation={explanation}
      value={patients > 0 ? clock.time(promisedFinish(timetable)) : "None"}
    >
      {risk ? `${clock.time(risk.lastArrivalMinutes.median)} on half the nights` : patients > 0 && "with no delay"}
    </Figure>
  );
}

function OnTime({ timetabled, risk }: { timetabled: Timetabled; risk: Risk }): ReactElement {
  const { timetable, inputs } = timetabled;
  const isFromAdvisory = timetable.start === null && inputs.operation.withinHours === null && inputs.advisory !== null;
  return (
    <Figure
      name="onTime"
      label="Every load on time"
      explanation={onTimeSentence(timetabled)}
      value={delaysIn(timetable) ? capitalised(formatShare(risk.onTime)) : risk.onTime === 1 ? "Yes" : "No"}
      alarming={risk.onTime < risk.confidence}
    >
      {isFromAdvisory ? "if started at the advisory" : delaysIn(timetable) ? "of nights" : "with no delay"}
    </Figure>
  );
}

interface FiguresProps {
  timetabled: Timetabled;
  /** null in a draft. */
  operation: OperationState | null;
}

function Spare({ timetabled, operation }: FiguresProps): ReactElement {
  const { deadlines } = timetabled.timetable;
  const tightest = useMemo(() => tightestSite(progressOf(timetabled, operation)), [timetabled, operation]);
  const isLate = tightest !== null && tightest.spare < -0.5;
  return (
    <Figure
      name="spare"
      label={isLate ? "Past the deadline" : "Time to spare"}
      explanation={SPARE}
      value={tightest ? formatDuration(Math.abs(tightest.spare)) : deadlines.length > 0 ? "None due" : "No deadline"}
      alarming={isLate}
    >
      {tightest
        ? `at ${shorten(indexOf(timetabled).nameOf(tightest.site), LONGEST_NAME)}`
        : deadlines.length === 0 && "for any site ordered out"}
    </Figure>
  );
}

export function OperationFigures({ timetabled, operation }: FiguresProps): ReactElement {
  const { risk } = timetabled.timetable;
  const { patientsLeft } = indexOf(timetabled);
  if (operation) {
    const late = lateFinish(operation);
    return (
      <dl className="figures card with-ledger">
        <LedgerFigures sum={sumOfLedger(operation.ledger)} left={patientsLeft} />
        {operation.ending ? null : late === null ? (
          <Finish timetabled={timetabled} />
        ) : (
          <Figure name="lastArrival" label="Last arrival" value={indexOf(timetabled).clock.time(late)} alarming>
            as things are going
          </Figure>
        )}
        {!operation.ending && timetabled.timetable.deadlines.length > 0 && <Spare {...{ timetabled, operation }} />}
      </dl>
    );
  }
  return (
    <dl className="figures card">
      <Finish timetabled={timetabled} />
      <Figure name="vehicles" label="Vehicles with orders" value={formatCount(timetabled.timetable.vehicles.length)}>
        <TabLink tab="fleet">for {countOf(indexOf(timetabled).runs.length, "run")}</TabLink>
      </Figure>
      {risk && canBeLate(timetabled.timetable) ? (
        <OnTime {...{ timetabled, risk }} />
      ) : (
        <Spare {...{ timetabled, operation }} />
      )}
    </dl>
  );
}
