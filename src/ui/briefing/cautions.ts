import { assumedSiteCount, warningsOf } from "../../analysis/assumptions";
import { headlineOf } from "../../analysis/headline";
import { receiverUse } from "../../analysis/receiverUse";
import { stagingUse } from "../../analysis/stagingUse";
import { countOf, formatPercent, shorten } from "../../domain/format";
import type { Solved } from "../../domain/inputs";

/** What could undo the plan besides the storm's strength, gravest first, each short enough for a slide. */
export function cautionsOf(solved: Solved): string[] {
  const areas = stagingUse(solved, null).filter(({ open, floodChance }) => open && floodChance > 0);
  const receivers = receiverUse(solved, null).filter(({ floodChance }) => floodChance > 0).length;
  const { overruns } = headlineOf(solved);
  const unknown = solved.threat.notAssessed.length;
  const assumed = assumedSiteCount(solved.inputs);
  const warnings = warningsOf(solved).length;
  return [
    overruns > 0 && "Some trips run past T_max, as the published formulation allows.",
    areas.length === 1 &&
      `Staging at ${shorten(areas[0].site.name, 40)} has a ${formatPercent(areas[0].floodChance)} chance of flooding.`,
    areas.length > 1 && `${countOf(areas.length, "open staging area")} may flood.`,
    receivers > 0 && `${countOf(receivers, "receiver")} may flood, and then take nobody.`,
    unknown > 0 && `${countOf(unknown, "site is", "sites are")} not assessed and may flood too.`,
    solved.threat.estimated && "Flooding is an estimate, not a surge model's run.",
    assumed > 0 && `Patients and free beds are assumed at ${countOf(assumed, "site")}.`,
    warnings > 0 && `The dashboard lists ${countOf(warnings, "warning")}.`,
  ].filter((caution) => caution !== false);
}
