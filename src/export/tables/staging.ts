import { stagingUse } from "../../analysis/stagingUse";
import type { Solved } from "../../domain/inputs";
import { hundredths, tidyProbability } from "../rounding";
import { EXPECTED, summable, type Table, tableOf, yesOrNo } from "./table";

export function stagingTable(solved: Solved, scenarioId: string | null): Table {
  const { ambulanceStationingCost, ambusStationingCost } = solved.inputs.settings;
  const unknown = new Set(solved.threat.notAssessed.map(({ site }) => site));
  return tableOf(stagingUse(solved, scenarioId), {
    scenario: () => scenarioId ?? EXPECTED,
    id: ({ site }) => site.id,
    name: ({ site }) => site.name,
    latitude: ({ site }) => site.latitude,
    longitude: ({ site }) => site.longitude,
    open: (use) => yesOrNo(use.open),
    ambulances: (use) => use.ambulances,
    strike_teams: (use) => use.strikeTeams,
    ambuses: (use) => use.ambuses,
    reserve: (use) => use.reserve,
    ambulances_sent: (use) => summable(use.ambulancesSent),
    ambuses_sent: (use) => summable(use.ambusesSent),
    opening_cost_usd: (use) => (use.open ? hundredths(use.openingCost) : 0),
    stationing_cost_usd: (use) =>
      hundredths(use.ambulances * ambulanceStationingCost + use.ambuses * ambusStationingCost),
    flood_chance: (use) => (unknown.has(use.site.id) && !use.floodChance ? null : tidyProbability(use.floodChance)),
    flooding_assessed: ({ site }) => yesOrNo(!unknown.has(site.id)),
  });
}
