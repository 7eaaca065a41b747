import { agree, ROUNDING, type TripRule } from "./audit";

/** Equation 2. */
const criticalPatientsRideInAmbulances: TripRule = ({ trip }) =>
  trip.patientType === "critical" && trip.vehicle !== "ambulance" ? "carries critical patients in an AmBus" : null;

/** The capacities α of equations 2 and 3. */
const loadsFitTheVehicle: TripRule = ({ trip }, _episode, { settings }) => {
  const seats = trip.vehicle === "ambus" ? settings.ambusSeats : 1;
  const most = trip.loads ? trip.loads.reduce((a, b) => Math.max(a, b), 0) : trip.patientsEach;
  return most > seats ? `carries ${most} patients at once, with room for ${seats}` : null;
};

/** Beyond the paper, in which a vehicle makes one trip. */
const toursHaveTheAllowedShape: TripRule = ({ trip }, _episode, { settings }) => {
  const { loads } = trip;
  if (!loads) return null;
  if (loads.length < 2) return "lists its loads though it makes no second run";
  if (!settings.multiTrip) return "makes several runs though second trips are off";
  const total = loads.reduce((a, b) => a + b, 0);
  if (total !== trip.patientsEach) return `has loads that sum to ${total}, not ${trip.patientsEach}`;
  const seats = trip.vehicle === "ambus" ? settings.ambusSeats : 1;
  return loads.slice(0, -1).some((load) => load < seats) ? "runs part-filled before its last run" : null;
};

/** Equation 9. */
const leavesAnOpenArea: TripRule = ({ trip }, _episode, { open }) =>
  open.has(trip.from) ? null : "leaves from a closed area";

/** Equation 10. */
const returnsToAnOpenArea: TripRule = ({ trip }, _episode, { open }) =>
  open.has(trip.returnTo) ? null : "returns to a closed area";

/** Beyond the paper, whose receivers never flood. */
const endsAtADryReceiver: TripRule = ({ trip }, { flooded }) =>
  flooded.has(trip.dropoff) ? "takes patients to a flooded receiver" : null;

const statesItsTrueMinutes: TripRule = ({ trip, timing }) =>
  agree(trip.minutes, timing.home) ? null : `takes ${timing.home} minutes, not ${trip.minutes}`;

/** Equation 15 as the paper's prose means it: the whole trip. The published formulation must flag what escapes it. */
const keepsWithinTMax: TripRule = ({ trip, timing }, _episode, { settings }) => {
  if (trip.overrunsTMax) {
    if (settings.model !== "published") return "is flagged as an overrun, which only the published formulation allows";
    return timing.home < settings.tMax - ROUNDING ? "is flagged as an overrun though it keeps within T_max" : null;
  }
  return timing.home > settings.tMax + ROUNDING ? `takes ${timing.home} minutes, past T_max of ${settings.tMax}` : null;
};

/** Equations 6 and 7, that vehicles neither appear nor vanish on the way, hold for any list of whole trips. */
export const TRIP_RULES: readonly TripRule[] = [
  criticalPatientsRideInAmbulances,
  loadsFitTheVehicle,
  toursHaveTheAllowedShape,
  leavesAnOpenArea,
  returnsToAnOpenArea,
  endsAtADryReceiver,
  statesItsTrueMinutes,
  keepsWithinTMax,
];
