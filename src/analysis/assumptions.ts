import type { Chance, Forecast } from "../domain/forecast";
import { countOf, formatList, formatPercent, inSentence } from "../domain/format";
import type { Inputs, Solved } from "../domain/inputs";
import { hasAssumedFigures } from "../domain/mixedFleet";
import { bedKindName, classNoun } from "../domain/patientClass";
import type { Threat } from "../domain/scenario";
import { formatSetting, type SettingRows, type ValuesOf } from "../domain/settingRow";
import { SETTING_ROWS, type Settings } from "../domain/settings";
import { VEHICLE_COLUMNS, VEHICLE_FIGURES } from "../domain/vehicleColumns";
import { type VehicleType, vehicleTitle } from "../domain/vehicleType";
import { describeClosures, describeDrives, roadBasis } from "../roads/roadSummary";
import { groundSourceOf } from "../storm/floodSource";
import { describeLandfall } from "../storm/landfall/describeLandfall";
import { describeZoneRules, zoneRulesOf } from "../storm/zones/siteZones";

export interface Assumption {
  label: string;
  value: string;
  /** Set where the figure is not one that somebody reported or chose. */
  flag?: "assumed" | "estimate";
}

export function assumedSiteCount({ sites }: Inputs): number {
  return sites.filter((site) => site.role !== "staging" && site.countsAssumed).length;
}

const assumedSplitCount = ({ sites }: Inputs): number =>
  sites.filter(({ totalSplit }) => totalSplit === "assumed").length;

/** Everything that the threat and the planner warn of, once each. */
export function warningsOf({ threat, plan }: Solved): string[] {
  return [...new Set([...threat.warnings, ...plan.warnings])];
}

/** What in the plan is not a reported figure, as a phrase. Every file carries it, since each may travel alone. */
export function basisOf({ inputs, threat }: { inputs: Inputs; threat: Pick<Threat, "estimated"> }): string {
  return formatList([
    ...(assumedSiteCount(inputs) > 0 ? ["assumed patients and free beds"] : []),
    ...(assumedSplitCount(inputs) > 0 ? ["assumed shares of reported totals"] : []),
    ...(inputs.settings.vehicles.some(hasAssumedFigures) ? ["assumed vehicle figures"] : []),
    ...(threat.estimated ? ["estimated flooding"] : []),
    roadBasis(inputs),
  ]);
}

export function describeBasis(solved: Solved): string {
  return `The figures rest on ${basisOf(solved)}.`;
}

/** On clear roads the hour of the start changes nothing, and naming it would compete with an advisory's deadline. */
export function describeStart({ startHoursBeforeLandfall, congestion }: Settings): string {
  const slowest = Math.max(1, ...congestion.map((step) => step.factor));
  if (slowest === 1) return "Times assume clear roads.";
  return `Times assume a start ${startHoursBeforeLandfall} h before landfall, in traffic that makes driving up to ${slowest} times as long.`;
}

/** A line for each row of any table of settings. */
export function rowAssumptions<Rows extends SettingRows>(rows: Rows, values: ValuesOf<Rows>): Assumption[] {
  return Object.entries(rows).map(([name, row]) => ({ label: row.label, value: formatSetting(row, values[name]) }));
}

function patientCounts(inputs: Inputs): Assumption {
  const label = "Patients and free beds";
  const assumed = assumedSiteCount(inputs);
  if (assumed === 0) return { label, value: "As entered for each site" };
  const { patients, criticalPatients, freeBeds, criticalBeds } = inputs.bedShares;
  const { classes } = inputs.settings;
  const value =
    `At ${countOf(assumed, "site")}, patients are ${formatPercent(patients)} of beds ` +
    `(${formatPercent(criticalPatients)} of them ${inSentence(classes[0].name)}) and free beds ${formatPercent(freeBeds)} ` +
    `(${formatPercent(criticalBeds)} of them ${inSentence(bedKindName(classes, classes[0].beds))})`;
  const split = classes.length > 2 ? "; the rest are split by each class's share, and by the kind of hospital" : "";
  return { label, value: value + split, flag: "assumed" };
}

function splitRows(inputs: Inputs): Assumption[] {
  const split = assumedSplitCount(inputs);
  const acute = inSentence(inputs.settings.classes[0].name);
  const value = `At ${countOf(split, "site")}, only a total was reported, and how much of it is ${acute} is assumed`;
  return split > 0 ? [{ label: "Totals", value, flag: "assumed" }] : [];
}

export function floodDataRows(inputs: Inputs): Assumption[] {
  const zones = describeZoneRules(inputs);
  const isAssumed = zoneRulesOf(inputs).some(({ from }) => from === "assumed" || from === "unranked");
  const borrowed = inputs.sites.filter((site) => groundSourceOf(site)?.borrowed).length;
  const heights = `Borrowed from a nearby facility at ${countOf(borrowed, "site")}, and lowered by a margin`;
  const rows: Assumption[] = [];
  if (zones) rows.push({ label: "Zones empty from", value: zones, ...(isAssumed && { flag: "assumed" }) });
  if (borrowed > 0) rows.push({ label: "Ground heights", value: heights, flag: "estimate" });
  return rows;
}

/** The forecast's parts. Each `exact` is equal for forecasts with the same chances, in whatever order. */
export function forecastParts(forecast: Forecast): (Assumption & { key: keyof Forecast; exact: unknown })[] {
  const part = <Value>(
    key: keyof Forecast,
    label: string,
    chances: Chance<Value>[],
    name: (value: Value) => string,
  ) => {
    const each = (format: (chance: number) => string): string[] =>
      chances.flatMap(({ value, probability }) => (probability > 0 ? `${name(value)} ${format(probability)}` : []));
    return { key, label, value: each(formatPercent).join(", "), exact: each((chance) => chance.toFixed(9)).sort() };
  };
  return [
    part("categories", "Storm category", forecast.categories, (category) => `Cat ${category}:`),
    { key: "landfall", label: "Landfall", value: describeLandfall(forecast), exact: forecast.landfall ?? null },
    part("directions", "Heading", forecast.directions, (direction) => direction.toUpperCase()),
    part(
      "speedTides",
      "Forward speed and tide",
      forecast.speedTides,
      ({ speedMph, tide }) => `${speedMph} mph at ${tide} tide`,
    ),
  ];
}

function forecastRows({ forecast, floodRule, scenarioTable, hazard }: Inputs): Assumption[] {
  if (scenarioTable || hazard === "river") return [];
  const feet = `${floodRule.thresholdFt} ft`;
  const rule =
    floodRule.kind === "hand"
      ? `Surge passes ${feet} and the site is less than ${feet} above its nearest drainage (HAND)`
      : `Water stands more than ${feet} above the ground`;
  return [...forecastParts(forecast), { label: "Flood rule", value: rule }];
}

function vehicleRow(type: VehicleType, { classes }: Settings): Assumption {
  const figures = VEHICLE_FIGURES.flatMap((figure) => {
    const [column, value] = [VEHICLE_COLUMNS[figure], type[figure]];
    return value === undefined ? [] : `${column.label.toLowerCase()} ${formatSetting(column, value)}`;
  });
  const carried = formatList(type.carries.map((id) => classNoun(classes, id))) || "no";
  return {
    label: vehicleTitle(type),
    value: `By ${type.travels}, for ${carried} patients; ${figures.join(", ")}`,
    ...(hasAssumedFigures(type) && { flag: "assumed" }),
  };
}

/** The settings that are not numbers. */
export function choiceAssumptions(settings: Settings): (Assumption & { key: keyof Settings })[] {
  const { classes, multiTrip, congestion, objective, model } = settings;
  const steps = congestion
    .toSorted((a, b) => b.hoursBeforeLandfall - a.hoursBeforeLandfall)
    .map((step) => `× ${step.factor} from ${step.hoursBeforeLandfall} h before landfall`);
  const beds = classes.map(({ name, beds }) => `${name} (${inSentence(bedKindName(classes, beds))} beds)`);
  return [
    { key: "classes", label: "Patient classes, most acute first", value: beds.join(", ") },
    {
      key: "multiTrip",
      label: "Second trips",
      value: multiTrip ? "A vehicle may shuttle between one hospital and one receiver" : "One trip a vehicle",
    },
    {
      key: "congestion",
      label: "Congestion",
      value: steps.length > 0 ? `Driving time ${steps.join(", ")}` : "Clear roads",
    },
    {
      key: "objective",
      label: "Aim",
      value: `Leave the fewest behind, the most acute first; then ${objective === "time" ? "finish soonest" : "cost least"}`,
    },
    {
      key: "model",
      label: "Formulation",
      value: model === "published" ? "As published, which can let a trip run past T_max" : "Highground's",
    },
  ];
}

function roadAndFleetRows({ inputs, roadMatrix }: Pick<Solved, "inputs" | "roadMatrix">): Assumption[] {
  const { settings, closures } = inputs;
  return [
    { label: "Road miles", value: describeDrives(inputs, roadMatrix?.offRoad?.length), flag: "estimate" },
    ...(closures.length > 0 ? [{ label: "Closures", value: describeClosures(inputs) }] : []),
    ...settings.vehicles.map((type) => vehicleRow(type, settings)),
  ];
}

/** What a timetable shares with the plan: the patients, the roads and the vehicles. */
export function transportAssumptions(known: Pick<Solved, "inputs" | "roadMatrix">): Assumption[] {
  const { inputs } = known;
  return [
    { label: "Sites", value: inputs.sitesSource },
    patientCounts(inputs),
    ...splitRows(inputs),
    ...roadAndFleetRows(known),
    ...choiceAssumptions(inputs.settings).filter(({ key }) => key === "classes" || key === "congestion"),
  ];
}

/** What the plan rests on, in plain words, for the screen, the briefing and the exports. */
export function assumptionsOf({ inputs, threat, roadMatrix }: Solved): Assumption[] {
  const { settings } = inputs;
  const unknown = threat.notAssessed.length;
  return [
    { label: "Sites", value: inputs.sitesSource },
    patientCounts(inputs),
    { label: "Flooding", value: threat.source, ...(threat.estimated && { flag: "estimate" }) },
    ...(unknown > 0
      ? [{ label: "Not assessed", value: `Flooding is unknown at ${countOf(unknown, "site")}; unknown is not dry` }]
      : []),
    ...floodDataRows(inputs),
    ...forecastRows(inputs),
    ...roadAndFleetRows({ inputs, roadMatrix }),
    ...choiceAssumptions(settings),
    ...rowAssumptions(SETTING_ROWS, settings),
  ];
}
