import { costPerMinute } from "../../domain/itinerary";
import type { Settings } from "../../domain/settings";
import type { PatientType } from "../../domain/site";
import type { LinearModel, Term } from "./linearModel";
import type { ScenarioSets } from "./modelSets";
import { nameOf } from "./names";
import type { TripOption } from "./tripOptions";

export const PATIENT_WORDS: Record<PatientType, string> = { critical: "critical", nonCritical: "other" };

export interface TripColumns extends TripOption {
  vehicles: number;
  /** The patients that they carry. */
  carried: Term;
}

/** One column for an exact load. For a range of loads, one counts the vehicles and one their riders. */
export function addTrip(
  model: LinearModel,
  option: TripOption,
  scenario: ScenarioSets,
  settings: Settings,
): TripColumns {
  const { route, patientType, least, most } = option;
  const rate = scenario.probability * costPerMinute(route.vehicle, settings);
  const places = [route.from, route.pickup, route.dropoff, route.returnTo].map(({ label }) => label);
  const load = least === most ? least.patients : `${least.patients}to${most.patients}`;
  const who = route.vehicle === "ambus" ? "ambus" : `ambulance_${PATIENT_WORDS[patientType]}`;
  const name = (suffix: string): string => nameOf(who + suffix, scenario.label, ...places, load);
  if (least === most) {
    const vehicles = model.addColumn({ name: name(""), cost: rate * least.minutes });
    return { ...option, vehicles, carried: [vehicles, least.patients] };
  }

  const minutesEach = (most.minutes - least.minutes) / (most.patients - least.patients);
  const minutesEmpty = least.minutes - minutesEach * least.patients;
  const vehicles = model.addColumn({ name: name(""), cost: rate * minutesEmpty });
  const riders = model.addColumn({ name: name("_riders"), cost: rate * minutesEach });
  const carried: Term = [riders, 1];
  model.addRow(name("_most"), [carried, [vehicles, -most.patients]], "<=", 0);
  // Otherwise the row changes nothing: an empty vehicle only adds cost.
  if (least.patients > 1 || minutesEmpty < 0)
    model.addRow(name("_least"), [carried, [vehicles, -least.patients]], ">=", 0);
  return { ...option, vehicles, carried };
}
