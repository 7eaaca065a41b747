import { receiverUse } from "../../analysis/receiverUse";
import type { Solved } from "../../domain/inputs";
import { tidyProbability } from "../rounding";
import { EXPECTED, summable, type Table, tableOf, yesOrNo } from "./table";

export function receiversTable(solved: Solved, scenarioId: string | null): Table {
  const unknown = new Set(solved.threat.notAssessed.map(({ site }) => site));
  return tableOf(receiverUse(solved, scenarioId), {
    scenario: () => scenarioId ?? EXPECTED,
    id: ({ site }) => site.id,
    name: ({ site }) => site.name,
    critical_arriving: (use) => summable(use.critical),
    critical_beds_free: ({ site }) => site.critical,
    non_critical_arriving: (use) => summable(use.nonCritical),
    non_critical_beds_free: ({ site }) => site.nonCritical,
    share_of_beds_used: (use) => summable(use.shareUsed),
    most_arriving: (use) => use.mostPatients,
    beds_assumed: ({ site }) => yesOrNo(site.countsAssumed),
    flood_chance: (use) => (unknown.has(use.site.id) && !use.floodChance ? null : tidyProbability(use.floodChance)),
    flooding_assessed: ({ site }) => yesOrNo(!unknown.has(site.id)),
  });
}
