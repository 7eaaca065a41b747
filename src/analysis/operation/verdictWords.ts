import { earlierVerdictsOf } from "../../dispatch/order";
import { totalOf } from "../../domain/counts";
import { countOf, formatPercent, shortList } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Order, SiteOrder } from "../../domain/order";
import { sumOf } from "../../domain/sums";
import { formatWeekTime } from "../../domain/timetableClock";
import { type Verdict, verdictIn } from "../../domain/verdict";

export const VERDICT_LABELS: Record<Verdict, string> = { go: "Go now", wait: "Wait", stay: "Stay" };

const WAS: Record<Verdict, string> = { go: "told to go", wait: "waiting", stay: "staying" };

export function withVerdict({ sites }: Order, verdict: Verdict): SiteOrder[] {
  return sites.filter((site) => site.verdict === verdict);
}

export function sitesAndPatients(sites: SiteOrder[]): string {
  const patients = sumOf(sites, (site) => totalOf(site.patients));
  const known = countOf(patients, "patient");
  const least = patients > 0 ? `at least ${known}` : "an unknown number of patients";
  return `${countOf(sites.length, "site")}, with ${sites.some(({ site }) => site.countsUnknown) ? least : known}`;
}

/** Of the sites that wait, the one that is decided first. */
export function firstToDecide(order: Order): SiteOrder | undefined {
  const when = ({ until }: SiteOrder): string => until?.issued ?? "";
  return withVerdict(order, "wait").sort((a, b) => when(a).localeCompare(when(b)))[0];
}

/** "Go now", or "Wait until advisory 16, Tue 10:00". */
export function describeVerdict({ verdict, until }: SiteOrder, timeZone: string): string {
  if (!verdict) return "";
  if (!until) return VERDICT_LABELS[verdict];
  return `Wait until advisory ${until.number}, ${formatWeekTime(until.issued, timeZone)}`;
}

const namesOf = (sites: SiteOrder[]): string => shortList(sites.map(({ site }) => site.name || site.id));

/** The verdicts that differ from those of the advisory before, the most urgent first; empty if there was none before. */
export function changedVerdicts(inputs: Inputs, order: Order): string[] {
  const earlier = earlierVerdictsOf(inputs);
  if (!earlier || earlier.advisory.issued === inputs.advisory?.issued) return [];
  const kinds = Object.keys(VERDICT_LABELS) as Verdict[];
  const changes = kinds.flatMap((is) =>
    kinds.flatMap((was) => {
      const sites = was === is ? [] : withVerdict(order, is).filter(({ site }) => verdictIn(earlier, site.id) === was);
      return sites.length > 0
        ? `${VERDICT_LABELS[is]}, after ${WAS[was].replace("told", "being told")}: ${namesOf(sites)}.`
        : [];
    }),
  );
  const since = `since advisory ${earlier.advisory.number}`;
  const fallen = order.sites
    .filter(({ told, chance, decidedBy }) => told && decidedBy === "chance" && chance < inputs.operation.orderAt)
    .map(({ site, chance }) => `${site.name || site.id} (${formatPercent(chance)})`);
  return [
    ...(changes.length > 0 ? [`Verdicts have changed ${since}.`, ...changes] : [`No verdict has changed ${since}.`]),
    ...(fallen.length > 0
      ? [`Still told to go until you recall them, though the chance of flooding has fallen: ${shortList(fallen)}.`]
      : []),
  ];
}
