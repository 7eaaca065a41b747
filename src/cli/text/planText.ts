import { cautionsOf, describeShortfall } from "../../analysis/alerts";
import { basisOf, describeStart } from "../../analysis/assumptions";
import { decisionOf, describeQuality } from "../../analysis/decision";
import { headlineFigures, PLAN_IS_NO_ORDER, PLAN_LABEL, uncountedIn, worstScenarioId } from "../../analysis/headline";
import { leftBehind, REASON_LABELS } from "../../analysis/leftBehind";
import { allScenarios } from "../../analysis/scenarioView";
import { siteNamer } from "../../analysis/siteIndex";
import { categoryTable, componentTable } from "../../analysis/tables/costs";
import { stagingTable } from "../../analysis/tables/sites";
import { describeUncounted } from "../../domain/bedShares";
import { countOf, formatCount, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { classNoun } from "../../domain/patientClass";
import { describeDeadline } from "../../storm/deadline";
import { bullet, columns, paragraph, section, textTable } from "./layout";
import { stormText } from "./stormText";
import { tripsText } from "./tripsText";

const MOST_LEFT_LISTED = 20;

function whoIsLeft(solved: Solved): string[] {
  const nameOf = siteNamer(solved.inputs.sites);
  const rows = leftBehind(solved, null);
  const lines = rows.slice(0, MOST_LEFT_LISTED).flatMap((row) => {
    const who = `up to ${formatCount(row.patients)} ${classNoun(solved.inputs.settings.classes, row.patientType)}`;
    return bullet(
      `${nameOf(row.site)}, ${who} (${formatPercent(row.chance)} chance). ${REASON_LABELS[row.reason]}: ${row.remedy}`,
    );
  });
  const more = rows.length - MOST_LEFT_LISTED;
  return more > 0 ? [...lines, ...bullet(`And ${formatCount(more)} more: --csv and --json list them all.`)] : lines;
}

/** Trips are listed for the scenario asked for, or for the only one. */
export function planText(solved: Solved, scenarioId: string | null, request?: string[]): string {
  const staging = stagingTable(solved, null);
  const shortfall = describeShortfall(solved);
  const categories = categoryTable(solved);
  const scenarios = allScenarios(solved);
  const shown = scenarios.length === 1 ? scenarios[0] : scenarios.find(({ plan }) => plan.id === scenarioId);
  const notes = [
    ...cautionsOf(solved),
    describeDeadline(solved),
    describeStart(solved.inputs.settings),
    `The plan rests on ${basisOf(solved)}.`,
    `${describeQuality(solved)}.`,
    !shown &&
      `The worst of ${countOf(scenarios.length, "scenario")} is ${worstScenarioId(solved)}. List a scenario's trips with --for-scenario ID.`,
  ].filter((line): line is string => Boolean(line));
  const lines = [
    ...paragraph(`Evacuation plan: ${solved.inputs.incident.name}`),
    "",
    `${PLAN_LABEL}:`,
    ...paragraph(decisionOf(solved).sentence),
    ...(shortfall
      ? section(`SHORTFALL. ${shortfall}`, whoIsLeft(solved))
      : paragraph(describeUncounted(uncountedIn(solved)) || "No scenario has a shortfall at a site known to flood.")),
    ...(request ? ["", ...paragraph(request.join(" "))] : []),
    "",
    ...columns("lrl", headlineFigures(solved)),
    ...paragraph(`${PLAN_IS_NO_ORDER} The dispatch command gives them.`),
    ...section("Staging", textTable({ ...staging, rows: staging.rows.filter(({ open }) => open) })),
    ...section("Expected cost", textTable(componentTable(solved, null))),
    ...section("By storm category", categories.rows.length > 1 ? textTable(categories) : []),
    ...stormText(solved.inputs),
    ...(shown ? tripsText(solved, shown) : []),
    ...section("Notes", notes.flatMap(bullet)),
  ];
  return `${lines.join("\n")}\n`;
}
