import type { Solved } from "../../domain/inputs";
import { describeDeadline } from "../../storm/deadline";
import { cautionsOf, describeShortfall } from "../alerts";
import { type Assumption, assumptionsOf, warningsOf } from "../assumptions";
import { decisionOf, describeQuality } from "../decision";
import { siteNamer } from "../siteIndex";
import type { Column, Table } from "./columns";

export const assumptionColumns: Column<Assumption>[] = [
  { csv: "item", title: "Item", width: 150, value: ({ label }) => label },
  { csv: "value", title: "Taken as", value: ({ value, flag }) => (flag ? `${value} (${flag})` : value) },
];

/** The cover note of the plan's files: the decision, and all that it rests on. */
export function coverNoteTable(solved: Solved): Table<Assumption> {
  const nameOf = siteNamer(solved.inputs.sites);
  const noted = (label: string, ...values: (string | null)[]): Assumption[] =>
    values.flatMap((value) => (value ? { label, value } : []));
  const rows = [
    ...noted("Incident", solved.inputs.incident.name),
    ...noted("Decision", decisionOf(solved).sentence),
    ...noted("Shortfall", describeShortfall(solved)),
    ...noted("Deadline", describeDeadline(solved)),
    ...noted("Solver", describeQuality(solved)),
    ...assumptionsOf(solved).filter(({ value }) => value),
    ...noted("Caution", ...cautionsOf(solved)),
    ...noted("Warning", ...warningsOf(solved)),
    ...noted("Site not assessed", ...solved.threat.notAssessed.map(({ site, reason }) => `${nameOf(site)}: ${reason}`)),
  ];
  return { columns: assumptionColumns, rows };
}
