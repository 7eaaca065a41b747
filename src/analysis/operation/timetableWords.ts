import { describeUncounted } from "../../domain/bedShares";
import { countOf, formatCount, formatDuration, formatExpected } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import type { Order } from "../../domain/order";
import { classNoun } from "../../domain/patientClass";
import { patientsOf } from "../../domain/sums";
import type { Left, Run } from "../../domain/timetable";
import { withoutRuns } from "../../operation/gaps";
import { type LedgerSum, sumOfLedger } from "../../operation/ledger";
import type { OperationState } from "../../operation/state";
import { REASON_LABELS } from "../leftBehind";
import { lateFinish } from "./progress";
import { describeFinish } from "./riskWords";
import { indexOf } from "./timetableIndex";

export const LEFT_LABELS: Record<Left["reason"], string> = {
  ...REASON_LABELS,
  time: "Too little time",
  door: "Door too slow",
};

export function draftSentence(timetabled: Timetabled): string {
  const { ordered } = timetabled.timetable;
  const { patients, patientsLeft, uncounted } = indexOf(timetabled);
  if (ordered.length === 0) return "No site is ordered out, so nobody moves.";
  const by = describeFinish(timetabled);
  const moved = patients > 0 ? `${countOf(patients, "patient arrives", "patients arrive")} ${by}.` : "Nobody is moved.";
  const left = patientsLeft > 0 && `${countOf(patientsLeft, "is", "are")} left behind.`;
  return [moved, left, describeUncounted(uncounted)].filter(Boolean).join(" ");
}

/** Only what somebody has confirmed counts as arrived. */
export function progressSentence(state: OperationState): string {
  const { issue, ledger, ending } = state;
  const { patients, arrived, stranded } = sumOfLedger(ledger);
  const { patientsLeft, uncounted } = indexOf(issue);
  const count = `${formatCount(arrived)} of ${countOf(patients, "patient")} ${arrived === 1 ? "has" : "have"} arrived.`;
  const missing = arrived < patients ? ` ${countOf(patients - arrived, "is", "are")} not accounted for.` : "";
  if (ending) return `The operation has ended. ${count}${missing}`;
  const lacking = patientsOf(withoutRuns(state));
  if (arrived === patients && uncounted.length === 0) return count;
  const troubles = [
    ...(stranded > 0 ? [`${countOf(stranded, "is", "are")} stranded.`] : []),
    ...(lacking > 0 ? [`${countOf(lacking, "has", "have")} no run.`] : []),
    ...(patientsLeft > 0 ? [`${countOf(patientsLeft, "is", "are")} left behind.`] : []),
    ...(uncounted.length > 0 ? [describeUncounted(uncounted)] : []),
  ];
  const late = lateFinish(state);
  const due = late === null ? describeFinish(issue) : `about ${indexOf(issue).clock.time(late)}, as things are going`;
  return `${count} ${troubles.join(" ") || `The last is due ${due}.`}`;
}

export const LEDGER_PARTS = ["waiting", "aboard", "stranded", "arrived"] as const;

/** "120 waiting + 40 aboard + 0 stranded + 15 arrived = 175". */
export function ledgerEquation(sum: LedgerSum): string {
  const parts = LEDGER_PARTS.map((part) => `${formatCount(sum[part])} ${part}`);
  return `${parts.join(" + ")} = ${countOf(sum.patients, "patient")}`;
}

/** To follow the ledger; empty if nobody is presumed. */
export function describePresumed({ presumedArrived }: LedgerSum): string {
  return presumedArrived > 0
    ? ` Of those aboard, ${countOf(presumedArrived, "is", "are")} only presumed to have arrived.`
    : "";
}

/** The proven bound, for a reader who is no optimiser. */
export function boundSentence({ timetable }: Timetabled): string {
  const gain = timetable.lastArrivalMinutes - timetable.lastArrivalLowerBound;
  return gain < 0.5
    ? "No timetable can finish sooner."
    : `No timetable can finish more than ${formatDuration(Math.ceil(gain))} sooner.`;
}

export function describeTradeOff({ tradeOff: { movedButDry, caught, mostCaught } }: Order): string {
  return (
    `Over all scenarios, expect ${countOf(movedButDry, "patient")} to be moved who would have stayed dry, and ` +
    `${formatExpected(caught)} to be caught at sites not ordered out (at most ${formatCount(mostCaught)}).`
  );
}

/** "3 critical". */
export function describeLoad(
  { inputs }: Timetabled,
  { patients, patientType }: Pick<Run, "patients" | "patientType">,
): string {
  return `${formatCount(patients)} ${classNoun(inputs.settings.classes, patientType)}`;
}

export function describeRun(timetabled: Timetabled, run: Run): string {
  const { clock, nameOf } = indexOf(timetabled);
  const [from, to] = [
    `${nameOf(run.pickup)}, ${clock.time(run.departs)}`,
    `${nameOf(run.dropoff)}, ${clock.time(run.unloads)}`,
  ];
  return `${describeLoad(timetabled, run)} from ${from}, to ${to}`;
}

/** "2 h 05 min to spare" or "20 min late". */
export function describeSpare(minutes: number): string {
  return minutes < -0.5 ? `${formatDuration(-minutes)} late` : `${formatDuration(Math.max(0, minutes))} to spare`;
}
