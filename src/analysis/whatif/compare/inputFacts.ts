import { countOf, formatPercent } from "../../../domain/format";
import type { Inputs } from "../../../domain/inputs";
import { classNoun } from "../../../domain/patientClass";
import { formatSetting } from "../../../domain/settingRow";
import type { Settings } from "../../../domain/settings";
import { describeClosures, describeNetwork } from "../../../roads/roadSummary";
import { describeZoneRules } from "../../../storm/zones/siteZones";
import { choiceAssumptions, forecastParts } from "../../assumptions";
import { quantitiesOf } from "../quantities";

/** One input in words. Two facts are equal when their `value`s are. */
export interface Fact {
  key: string;
  label: string;
  text: string;
  value: unknown;
}

const HAZARDS: Record<Inputs["hazard"], string> = { surge: "Surge", river: "Rivers", both: "Surge and rivers" };

function settingFacts(settings: Settings): Fact[] {
  const { vehicles, classes } = settings;
  return [
    {
      key: "vehicles",
      label: "Vehicle types",
      text: vehicles.map(({ name }) => name).join(", "),
      value: vehicles.map(({ id, name }) => [id, name]),
    },
    ...quantitiesOf(settings).map((quantity) => {
      const value = quantity.valueIn(settings);
      return { key: quantity.key, label: quantity.label, text: formatSetting(quantity, value), value };
    }),
    ...vehicles.map(({ id, name, carries, travels }) => ({
      key: `use of ${id}`,
      label: `${name} carries`,
      text: `${carries.map((each) => classNoun(classes, each)).join(", ")}; by ${travels}`,
      value: [carries, travels],
    })),
    ...choiceAssumptions(settings).map(({ key, label, value }) => ({ key, label, text: value, value: settings[key] })),
  ];
}

/** The inputs that have no fact of their own name. The type makes any new input take a side. */
type WithoutOwnFact =
  // These are told part by part.
  | "settings"
  | "forecast"
  | "sites"
  // These shape no plan.
  | "incident"
  | "sitesSource"
  | "layouts"
  | "earlierAdvisories"
  | "operation";

/** Every input that shapes a plan, but for the sites. */
export function inputFacts(inputs: Inputs): Fact[] {
  const { forecast, floodRule, bedShares, surge, river, scenarioTable, distances, advisory } = inputs;
  const basins = surge.map((basin) => `${basin.name} (${countOf(basin.grids.length, "grid")})`);
  const table = scenarioTable && `${scenarioTable.fileName} (${countOf(scenarioTable.scenarios.length, "scenario")})`;
  const roads = inputs.roadNetwork ? describeNetwork(inputs.roadNetwork) : "estimated";
  const shares =
    `patients ${formatPercent(bedShares.patients)} (${formatPercent(bedShares.criticalPatients)} most acute), ` +
    `free ${formatPercent(bedShares.freeBeds)} (${formatPercent(bedShares.criticalBeds)} most acute)`;
  const whole: Record<Exclude<keyof Inputs, WithoutOwnFact>, [label: string, text: string]> = {
    advisory: ["Advisory", advisory ? `${advisory.stormName} ${advisory.number}` : "none"],
    floodRule: ["Flood rule", `${floodRule.kind === "hand" ? "HAND" : "above ground"}, ${floodRule.thresholdFt} ft`],
    hazard: ["Flooding from", HAZARDS[inputs.hazard]],
    bedShares: ["Assumed shares of beds", shares],
    surge: ["SLOSH basins", basins.join(", ") || "none"],
    waterRasters: ["Water rasters", inputs.waterRasters.map(({ fileName }) => fileName).join(", ") || "none"],
    zoneMaps: ["Evacuation zones", inputs.zoneMaps.map(({ fileName }) => fileName).join(", ") || "none"],
    zoneRules: ["Zones empty from", describeZoneRules(inputs) || "no zones"],
    river: ["River stages", river?.fileName ?? "none"],
    scenarioTable: ["Scenario table", table ?? "none"],
    distances: ["Road distances", distances.length > 0 ? countOf(distances.length, "pair") : "none given"],
    roadNetwork: ["Roads", roads],
    closures: ["Closures", describeClosures(inputs) || "none"],
    useFerries: ["Ferries", inputs.useFerries ? "allowed" : "not used"],
  };
  return [
    ...settingFacts(inputs.settings),
    ...forecastParts(forecast).map(({ key, label, value, exact }) => ({ key, label, text: value, value: exact })),
    ...Object.entries(whole).map(([key, [label, text]]) => ({ key, label, text, value: inputs[key as keyof Inputs] })),
  ];
}
