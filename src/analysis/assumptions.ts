import { countOf, formatCount, formatDollars, formatPercent } from "../domain/format";
import type { Inputs, Solved } from "../domain/inputs";
import type { Settings } from "../domain/settings";

export interface Assumption {
  label: string;
  value: string;
  /** Set where the figure is not one that somebody reported or chose. */
  flag?: "assumed" | "estimate";
}

export function assumedSiteCount({ sites }: Inputs): number {
  return sites.filter((site) => site.role !== "staging" && site.countsAssumed).length;
}

/** Everything that the threat and the planner warn of, once each. */
export function warningsOf({ threat, plan }: Solved): string[] {
  return [...new Set([...threat.warnings, ...plan.warnings])];
}

function patientCounts(inputs: Inputs): Assumption {
  const label = "Patients and free beds";
  const assumed = assumedSiteCount(inputs);
  if (assumed === 0) return { label, value: "As entered for each site" };
  const { patients, criticalPatients, freeBeds, criticalBeds } = inputs.bedShares;
  const value =
    `At ${countOf(assumed, "site")}, patients are ${formatPercent(patients)} of beds ` +
    `(${formatPercent(criticalPatients)} of them critical) and free beds ${formatPercent(freeBeds)} ` +
    `(${formatPercent(criticalBeds)} of them critical)`;
  return { label, value, flag: "assumed" };
}

function forecastRows({ forecast, floodRule, scenarioTable, hazard }: Inputs): Assumption[] {
  if (scenarioTable || hazard === "river") return [];
  const chances = <Value>(list: { value: Value; probability: number }[], name: (value: Value) => string): string =>
    list
      .filter(({ probability }) => probability > 0)
      .map(({ value, probability }) => `${name(value)} ${formatPercent(probability)}`)
      .join(", ");
  const feet = `${floodRule.thresholdFt} ft`;
  const rule =
    floodRule.kind === "hand"
      ? `Surge passes ${feet} and the site is less than ${feet} above its nearest drainage (HAND)`
      : `Water stands more than ${feet} above the ground`;
  return [
    { label: "Storm category", value: chances(forecast.categories, (category) => `Category ${category}:`) },
    { label: "Heading", value: chances(forecast.directions, (direction) => direction.toUpperCase()) },
    {
      label: "Forward speed and tide",
      value: chances(forecast.speedTides, ({ speedMph, tide }) => `${speedMph} mph at ${tide} tide`),
    },
    { label: "Flood rule", value: rule },
  ];
}

function vehicleRows(settings: Settings): Assumption[] {
  const stationing = (cost: number): string => (cost > 0 ? `, ${formatDollars(cost)} to station` : "");
  const fleet = settings.ambulances === null ? "Unlimited" : `Up to ${formatCount(settings.ambulances)}`;
  const ambulances =
    `${fleet}; 1 patient, ${settings.ambulanceMph} mph, ${formatDollars(settings.ambulanceCostPerHour)} an hour, ` +
    `${settings.ambulanceLoadMinutes} min to load${stationing(settings.ambulanceStationingCost)}`;
  const ambuses =
    `Up to ${formatCount(settings.ambuses)}; ${countOf(settings.ambusSeats, "non-critical patient")}, ` +
    `${settings.ambusMph} mph, ${formatDollars(settings.ambusCostPerHour)} an hour, ` +
    `${settings.ambusLoadMinutes} min to load each${stationing(settings.ambusStationingCost)}`;
  return [
    { label: "Ambulances", value: ambulances },
    { label: "AmBuses", value: ambuses },
  ];
}

function operationRows(settings: Settings): Assumption[] {
  const runs = settings.multiTrip
    ? "a vehicle may shuttle between one hospital and one receiver"
    : "one trip a vehicle";
  const steps = settings.congestion
    .toSorted((a, b) => b.hoursBeforeLandfall - a.hoursBeforeLandfall)
    .map((step) => `× ${step.factor} from ${step.hoursBeforeLandfall} h before`);
  const allowance = settings.timeAllowanceMinutes > 0 ? `, with ${settings.timeAllowanceMinutes} min allowed` : "";
  const aim = settings.objective === "time" ? `finish soonest${allowance}` : "cost least";
  return [
    { label: "Longest allowed trip (T_max)", value: `${formatCount(settings.tMax)} min; ${runs}` },
    { label: "Hand-over at the receiver", value: `${settings.handoverMinutes} min` },
    {
      label: "Staging areas",
      value: `${formatDollars(settings.openingCost)} to open unless a site names its own cost; at least ${countOf(settings.qMin, "vehicle")} each (Q_min)`,
    },
    {
      label: "Start and traffic",
      value: `${settings.startHoursBeforeLandfall} h before landfall; ${steps.length > 0 ? `driving time ${steps.join(", ")}` : "clear roads"}`,
    },
    { label: "Aim", value: `Leave the fewest behind, critical patients first; then ${aim}` },
    ...(settings.model === "published"
      ? [{ label: "Formulation", value: "As published, which can let a trip run past T_max" }]
      : []),
  ];
}

/** What the plan rests on, in plain words, for the screen, the briefing and the exports. */
export function assumptionsOf({ inputs, threat }: Solved): Assumption[] {
  const { settings, distances } = inputs;
  const straight = `straight line × ${settings.detour}`;
  const roads = distances.length > 0 ? `${countOf(distances.length, "pair")} given; the rest ` : "Every pair is the ";
  const unknown = threat.notAssessed.length;
  return [
    { label: "Sites", value: inputs.sitesSource },
    patientCounts(inputs),
    { label: "Flooding", value: threat.source, ...(threat.estimated && { flag: "estimate" }) },
    ...(unknown > 0
      ? [{ label: "Not assessed", value: `Flooding is unknown at ${countOf(unknown, "site")}; unknown is not dry` }]
      : []),
    ...forecastRows(inputs),
    { label: "Road miles", value: roads + straight, flag: "estimate" },
    ...vehicleRows(settings),
    ...operationRows(settings),
  ];
}
