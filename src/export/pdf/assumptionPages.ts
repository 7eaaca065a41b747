import type { Content } from "pdfmake/interfaces";
import { assumptionsOf, warningsOf } from "../../analysis/assumptions";
import { describeQuality } from "../../analysis/decision";
import { BASEMAP_CREDITS } from "../../domain/basemap";
import { formatDollars, formatDuration } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { costGap } from "../../domain/plan";
import type { Report } from "./report";
import { bullets, heading, pageTitle, remark } from "./style";
import { dataTable } from "./tables";

function sources({ inputs, threat }: Solved): string[] {
  const { advisory } = inputs;
  const issued = advisory?.issued.slice(0, 16).replace("T", " ");
  return [
    `Sites: ${inputs.sitesSource}.`,
    `Flooding: ${threat.source}.`,
    ...(advisory
      ? [
          `Storm: National Hurricane Center forecast advisory ${advisory.number} for ${advisory.stormName}, issued ${issued} UTC.`,
        ]
      : []),
    `Map: ${BASEMAP_CREDITS}.`,
    "Model: after Kim, Kutanoglu and Hasenbein, “Stochastic Optimization of Large-Scale Patient Evacuation Before Hurricanes”.",
  ];
}

function proof(solved: Solved): string[] {
  const { plan, inputs } = solved;
  const rivals =
    plan.lastArrivalLowerBound === undefined
      ? "leaves no more patients behind"
      : "is as quick and leaves no more behind";
  const bound = `No plan that ${rivals} is expected to cost less than ${formatDollars(Math.floor(plan.lowerBound))}`;
  const stoppedEarly = plan.status === "feasible" || costGap(plan) > inputs.settings.gap + 1e-6;
  return [
    `${describeQuality(solved)}.`,
    `${bound}; this one is expected to cost ${formatDollars(plan.expectedCost)}.`,
    ...(plan.lastArrivalLowerBound === undefined
      ? []
      : [
          `No plan that leaves no more behind is expected to finish sooner than ${formatDuration(Math.floor(plan.lastArrivalLowerBound))}.`,
        ]),
    ...(stoppedEarly ? ["The search had not reached the gap asked for, so a better plan may exist."] : []),
    "Every trip was checked by a verifier that is separate from the solver (HiGHS).",
  ];
}

function notAssessed({ solved, nameOf }: Report): Content {
  const byReason = new Map<string, string[]>();
  for (const { site, reason } of solved.threat.notAssessed) {
    byReason.set(reason, [...(byReason.get(reason) ?? []), nameOf(site)]);
  }
  if (byReason.size === 0) return [];
  const rows = [...byReason].map(([reason, names]) => [reason, names.join("; ")]);
  return dataTable([{ title: "Why flooding is unknown", width: 150 }, { title: "Sites" }], rows, {
    caption: "Sites not assessed. Unknown is not dry: check each one.",
  });
}

export function assumptionPages(report: Report): Content[] {
  const { solved } = report;
  const warnings = warningsOf(solved);
  const rows = assumptionsOf(solved).map(({ label, value, flag }) => [label, value, flag?.toUpperCase() ?? ""]);
  return [
    pageTitle("Assumptions and sources"),
    remark("Highground is a planning aid. The plan is only as good as the figures below."),
    dataTable([{ title: "Item", width: 125 }, { title: "Taken as" }, { title: "Note", width: 54 }], rows),
    heading("Data sources"),
    bullets(sources(solved)),
    heading("How good the plan is"),
    bullets(proof(solved)),
    warnings.length > 0 ? [heading("Warnings"), bullets(warnings)] : [],
    { stack: [notAssessed(report)], marginTop: 8 },
  ];
}
