import { countIn } from "../domain/counts";
import {
  countOf,
  formatExpected,
  formatList,
  formatMinutes,
  formatPercent,
  inSentence,
  shorten,
  shortList,
} from "../domain/format";
import type { Solved } from "../domain/inputs";
import type { Site } from "../domain/site";
import { type Headline, headlineOf } from "./headline";
import { leftBehind, REASON_LABELS } from "./leftBehind";
import { receiverUse } from "./receiverUse";
import { siteNamer } from "./siteIndex";
import { stagingUse } from "./stagingUse";

const MOST_NAMED = 3;
const LONGEST_NAME = 60;

/** Something about the plan that a coordinator must not miss. */
export interface Alert {
  kind: "shortfall" | "overrun" | "stagingFloods" | "receiverFloods";
  title: string;
  detail: string;
}

function shortfallAlert(solved: Solved, headline: Headline): Alert[] {
  if (headline.mostLeft === 0) return [];
  const reasons = [...new Set(leftBehind(solved, null).map(({ reason }) => REASON_LABELS[reason].toLowerCase()))];
  const [acute] = solved.inputs.settings.classes;
  const acuteLeft = countIn(headline.expectedLeftByClass, acute.id);
  const detail =
    `The chance of a shortfall is ${formatPercent(headline.chanceOfShortfall)}: ` +
    `${formatExpected(headline.expectedLeft)} expected, ${acuteLeft > 0 ? formatExpected(acuteLeft) : "none"} of them ${inSentence(acute.name)}. Why: ${formatList(reasons)}.`;
  // An early or cut-short search may leave somebody whom a better plan would move.
  const title = solved.plan.shortfallProven
    ? "In some scenario, not everyone can be moved."
    : "The best plan found falls short in some scenario.";
  return [{ kind: "shortfall", title, detail }];
}

/** The gravest first. */
export function alertsOf(solved: Solved, headline: Headline): Alert[] {
  const nameOf = siteNamer(solved.inputs.sites);
  const alerts = shortfallAlert(solved, headline);
  if (headline.overruns > 0) {
    const detail = `The published formulation lets ${countOf(headline.overruns, "trip")} run past the longest allowed (${formatMinutes(solved.inputs.settings.tMax)}).`;
    alerts.push({ kind: "overrun", title: "Some trips take too long.", detail });
  }
  const named = (uses: { site: Site; floodChance: number }[]): string[] =>
    uses
      .filter((use) => use.floodChance > 0)
      .sort((a, b) => b.floodChance - a.floodChance)
      .map(
        ({ site, floodChance }) => `${shorten(nameOf(site.id), LONGEST_NAME)} (${formatPercent(floodChance)} chance)`,
      );
  const [areas, receivers] = [stagingUse(solved, null).filter(({ open }) => open), receiverUse(solved, null)].map(
    named,
  );
  if (areas.length > 0) {
    const detail = `${shortList(areas, MOST_NAMED)}. Rule it out, or move the vehicles before the water comes.`;
    alerts.push({ kind: "stagingFloods", title: "An open staging area may flood:", detail });
  }
  if (receivers.length > 0) {
    const detail = `${shortList(receivers, MOST_NAMED)}. A receiver takes nobody when it floods.`;
    alerts.push({ kind: "receiverFloods", title: `${countOf(receivers.length, "receiver")} may flood:`, detail });
  }
  return alerts;
}

/** The plan's shortfall, in the screen's words, or null if it has none. */
export function describeShortfall(solved: Solved): string | null {
  const headline = headlineOf(solved);
  const alert = alertsOf(solved, headline).find(({ kind }) => kind === "shortfall");
  return alert ? `Up to ${countOf(headline.mostLeft, "patient")} not moved. ${alert.title} ${alert.detail}` : null;
}

/** The other alerts as sentences, for wherever the plan is read without the page. */
export function cautionsOf(solved: Solved): string[] {
  const unknown = solved.threat.notAssessed.length;
  return [
    ...alertsOf(solved, headlineOf(solved)).flatMap(({ kind, title, detail }) =>
      kind === "shortfall" ? [] : `${title} ${detail}`,
    ),
    ...(unknown > 0 ? [`Flooding was not assessed at ${countOf(unknown, "site")}. Unknown is not dry.`] : []),
  ];
}
