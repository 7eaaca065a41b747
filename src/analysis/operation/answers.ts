import { countdownOf } from "../../dispatch/countdown";
import { describeUncounted } from "../../domain/bedShares";
import { totalOf } from "../../domain/counts";
import { countOf, formatDollars, formatList } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import { runsOf } from "../../domain/timetable";
import { formatWeekTime } from "../../domain/timetableClock";
import { describeVehicles } from "../../domain/vehicleType";
import { requestTotals } from "./riskWords";
import { indexOf } from "./timetableIndex";

// One start, one request, one cost and one count of those left. The plan's figures never take these labels.

export const ANSWER_LABELS = { start: "Start", request: "Request", cost: "Cost", left: "Left behind" } as const;

export interface Answer {
  name: keyof typeof ANSWER_LABELS;
  label: string;
  value: string;
  note?: string;
  isAlarming?: boolean;
}

type Words = Omit<Answer, "name" | "label">;

function startOf({ timetable, inputs }: Timetabled, isIssued: boolean): Words {
  const { start } = timetable;
  const local = (instant: string): string => formatWeekTime(instant, inputs.incident.timeZone);
  // An issued start is an order, and the countdown may have moved on to a newer advisory.
  const latest = isIssued && start !== null ? undefined : countdownOf(inputs, timetable)[0]?.latestStart;
  if (start === null) return { value: latest ? `By ${local(latest)}` : "Not set" };
  if (!latest) return { value: local(start) };
  const isAlarming = Date.parse(start) > Date.parse(latest);
  return {
    value: local(start),
    note: `${isAlarming ? "too late: start by" : "at the latest"} ${local(latest)}`,
    isAlarming,
  };
}

function requestOf(timetabled: Timetabled): Words {
  const { all, reserve } = requestTotals(timetabled);
  return {
    value: describeVehicles(all, timetabled.inputs.settings.vehicles) || "No vehicles",
    ...(totalOf(reserve) > 0 && { note: "with the reserve" }),
  };
}

function leftOf(timetabled: Timetabled, unplanned: readonly string[]): Words {
  const { patientsLeft, uncounted } = indexOf(timetabled);
  const known = patientsLeft > 0 && countOf(patientsLeft, "patient");
  if (uncounted.length + unplanned.length === 0) return { value: known || "Nobody", isAlarming: patientsLeft > 0 };
  const note = unplanned.length > 0 ? "until you plan again" : `no count at ${countOf(uncounted.length, "site")}`;
  return { value: known ? `At least ${known}` : "Not known", note, isAlarming: true };
}

/**
 * Of a final or an issued timetable. A first draft has neither its reserve nor its times under delays. `unplanned` is
 * from `unplannedIn`: only the next issue can say whether those patients are left.
 */
export function answersOf(timetabled: Timetabled, isIssued = false, unplanned: readonly string[] = []): Answer[] {
  const words: Record<Answer["name"], Words> = {
    start: startOf(timetabled, isIssued),
    request: requestOf(timetabled),
    cost: { value: formatDollars(timetabled.timetable.cost) },
    left: leftOf(timetabled, unplanned),
  };
  return (Object.keys(words) as Answer["name"][]).map((name) => ({ name, label: ANSWER_LABELS[name], ...words[name] }));
}

/** The request as an order, for a headline. */
export function requestHeadline(timetabled: Timetabled): string {
  const vehicles = describeVehicles(requestTotals(timetabled).all, timetabled.inputs.settings.vehicles);
  return vehicles ? `Request ${vehicles}.` : "No vehicles are requested.";
}

/** What stands under the request, beside the plan's fleet. No fleet is called enough that leaves a patient or is late. */
export function enoughSentence(timetabled: Timetabled, unplanned: readonly string[] = []): string {
  const { ordered, risk, vehicles } = timetabled.timetable;
  const { patientsLeft, uncounted } = indexOf(timetabled);
  if (unplanned.length > 0) return `Plan again: ${formatList(unplanned)}.`;
  if (patientsLeft > 0) return `The order still leaves ${countOf(patientsLeft, "patient")} behind.`;
  if (uncounted.length > 0) return describeUncounted(uncounted);
  if (vehicles.length === 0) return ordered.length > 0 ? "The order needs none." : "No site is in the order.";
  if (risk && risk.onTime < risk.confidence) return "These move everyone in the order, but some may be late.";
  const again = runsOf(timetabled.timetable).length > 1.5 * vehicles.length ? ", since each makes several trips" : "";
  return `These are enough for the order${again}.`;
}
