import type { PlanRequest } from "../../domain/plan";
import { LinearModel, type Term } from "./linearModel";
import {
  areasSendWhatTheyHold,
  bedsSuffice,
  everyPatientIsMoved,
  lastArrivalIsTimed,
  onlyOpenAreasAreUsed,
} from "./wholeRows";
import type { WholeSets } from "./wholeSets";
import { addStaging } from "./wholeStaging";
import { addTrip } from "./wholeTrips";

/** The aims that come before cost, in their order, by the names of their columns. */
export const EARLIER_AIMS = ["expected_critical_left", "expected_others_left", "expected_last_arrival"] as const;
export type EarlierAim = (typeof EARLIER_AIMS)[number];

export interface Ceilings {
  /** The most that each aim may be. Without a ceiling nobody of that type is left, or time is not counted. */
  aims: Partial<Record<EarlierAim, number>>;
  /** The latest arrival, by scenario ID. Only for the time objective, which has a column for each exact load. */
  deadlines?: Map<string, number>;
}

const ROUNDING = 1e-7;

/** Our two-stage model as one programme that minimises expected cost. Whole trips are its columns. */
export function buildWholeModel(
  request: PlanRequest,
  { areas, scenarios }: WholeSets,
  ceilings: Ceilings,
): LinearModel {
  const model = new LinearModel();
  const staging = addStaging(model, areas, request);
  const has = (aim: EarlierAim): boolean => ceilings.aims[aim] !== undefined;
  const sums: Record<EarlierAim, Term[][]> = {
    expected_critical_left: [],
    expected_others_left: [],
    expected_last_arrival: [],
  };

  for (const scenario of scenarios) {
    const deadline = (ceilings.deadlines?.get(scenario.id) ?? Infinity) + ROUNDING;
    const options = scenario.options.filter(({ most }) => most.lastArrival <= deadline);
    const trips = options.map((option) => addTrip(model, option, scenario, request.settings));
    const recourse = { model, scenario, staging, trips };
    sums.expected_critical_left.push(everyPatientIsMoved(recourse, "critical", has("expected_critical_left")));
    sums.expected_others_left.push(everyPatientIsMoved(recourse, "nonCritical", has("expected_others_left")));
    bedsSuffice(recourse);
    areasSendWhatTheyHold(recourse);
    onlyOpenAreasAreUsed(recourse);
    if (has("expected_last_arrival")) sums.expected_last_arrival.push(lastArrivalIsTimed(recourse));
  }

  for (const aim of EARLIER_AIMS.filter(has)) {
    const column = model.addColumn({ name: aim, upper: (ceilings.aims[aim] ?? 0) + ROUNDING, continuous: true });
    model.addRow(`sum_${aim}`, [...sums[aim].flat(), [column, -1]], "<=", 0);
  }
  return model;
}
