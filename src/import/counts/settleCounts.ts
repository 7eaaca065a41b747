import { apportion, withAssumedCounts } from "../../domain/bedShares";
import { type Counts, countIn, totalOf } from "../../domain/counts";
import { formatPercent } from "../../domain/format";
import { countedAt, isOwnHospital, type PatientClass } from "../../domain/patientClass";
import type { Site } from "../../domain/site";
import { sum, sumOf } from "../../domain/sums";
import { RowProblem, type Say } from "../reading";
import { COUNT_NAMES, countIdOf, type Hospital, type Scope, type Tally, unitScope } from "./careUnits";
import { type Figure, sumOfFigures } from "./figures";
import type { Closure } from "./status";

/** An `inferred` part is what was left of a total. */
type Part = Pick<Figure, "scope" | "value"> & { inferred?: boolean };

/** Each before those that hold it. That of intensive care cuts across those by age, and so comes first. */
const ORDER_OF_TOTALS: Scope["total"][] = ["ofParts", "icu", "child", "adult", "specialty", "nonIcu", "all"];

/** Takes from each total what stands inside it. What is left of one that spans ICU and wards is `unsplit`. */
function withoutTotals(figures: readonly Figure[]): { parts: Part[]; unsplit?: Part } {
  const parts: Part[] = figures.filter(({ scope }) => !scope.total);
  let unsplit: Part | undefined;
  const totals = ORDER_OF_TOTALS.flatMap((total) => figures.filter(({ scope }) => scope.total === total));
  for (const { scope, value, said } of totals) {
    const isAll = scope.total === "all";
    const holds = ([unit]: Scope["units"], inferred?: boolean): boolean =>
      isAll || scope.units.includes(unit) || (scope.total === "child" && unit === "nicu" && !!inferred);
    const inside = parts.filter((part) => holds(part.scope.units, part.inferred));
    const counted = sumOfFigures(inside) + (isAll ? (unsplit?.value ?? 0) : 0);
    const isExact = !figures.some(({ rough }) => rough) && (isAll || !inside.some(({ inferred }) => inferred));
    if (counted > value && isExact)
      throw new RowProblem(`${said}, fewer than the ${counted} counted by type. Correct one of them.`);
    if (isAll || scope.total === "adult") {
      unsplit = { scope, value: Math.max(0, value - counted + (unsplit?.value ?? 0)) };
      continue;
    }
    // What is left goes to its first unit that has no figure, and any others are then empty.
    const open = scope.units.filter((unit) => !inside.some((part) => part.scope.units[0] === unit));
    for (const [place, unit] of (open.length > 0 ? open : scope.units.slice(0, 1)).entries())
      parts.push({ scope: unitScope(unit), value: place === 0 ? Math.max(0, value - counted) : 0, inferred: true });
  }
  return { parts, unsplit };
}

/** How much of a bare total belongs to each of these counts: what was last reported, or else the assumed share. */
function expectedOf(total: number, ids: string[], site: Hospital, tally: Tally, say: Say, earlier: Counts): Counts {
  const isReceiver = site.role === "receiving";
  const [what, names] = [`Only a total of ${COUNT_NAMES[site.role]} is given`, tally.namesOf(ids)];
  // Most of a receiver's free beds being in intensive care is too much to take on yesterday's word.
  const isKept = sumOf(ids, (id) => countIn(earlier, id)) <= (isReceiver ? total / 2 : total);
  if (totalOf(earlier) > 0) {
    const how = isKept
      ? `so the site keeps its earlier figure for ${names}`
      : "and it was split as the site's earlier figures were";
    say(`${what}, ${how}`);
    const scaled = ids.map((id) => [id, Math.round((countIn(earlier, id) * total) / totalOf(earlier))]);
    return isKept ? earlier : Object.fromEntries(scaled);
  }
  const whole = { criticalPatients: 0, criticalBeds: 0, ...tally.shares, patients: 1, freeBeds: 1 };
  const acute = formatPercent(isReceiver ? whole.criticalBeds : whole.criticalPatients);
  const how = ids.length === 1 ? `${acute} of it is assumed to be ${names}` : `how many are ${names} was assumed`;
  say(`${what}, and ${how}`);
  const assumed = { role: site.role, kind: site.kind ?? "", name: "", beds: total, countsAssumed: true };
  return withAssumedCounts(assumed as Site, whole, tally.classes).counts;
}

interface Settled extends Pick<Site, "totalSplit"> {
  /** Only the classes, or kinds of bed, that the figures speak of. */
  counts: Record<string, number>;
  /** Those that have only a side unit's figure, such as the NICU's without the ICU's. */
  partial: string[];
}

/** A site's figures as counts by class or kind of bed. `earlier` are its last reported ones, which a bare total does not overrule. */
export function settleCounts(figures: Figure[], site: Hospital, tally: Tally, say: Say, earlier: Counts = {}): Settled {
  const { role, kind = "" } = site;
  const { classes, takers } = tally;
  const idOf = (row: PatientClass): string => countIdOf(row, role);
  const [ids, main] = [countedAt(role, classes).map(({ id }) => id), tally.neededIds({ role })];
  const counts = new Map<string, number>();
  /** The counts that are whole, and so take nothing more from a total. */
  const covered = new Set<string>();
  const add = (id: string, value: number): unknown => counts.set(id, (counts.get(id) ?? 0) + value);

  /** As last reported, or by their assumed shares. The wards of a children's hospital hold children. */
  function divide(value: number, among: PatientClass[]): void {
    const own = among === takers.ward && classes.find((row) => isOwnHospital(row, kind));
    const before = among.map(({ id }) => (role === "evacuating" ? countIn(earlier, id) : 0));
    const isAsBefore = before.some((count) => count > 0);
    const split = apportion(own ? 0 : value, isAsBefore ? before : among.map((row) => row.share ?? 1 / among.length));
    for (const [place, row] of among.entries()) add(idOf(row), split[place]);
    const how = isAsBefore ? "follows the site's earlier figures" : "was assumed";
    if (own) add(idOf(own), value);
    else if (value > 0 && new Set(among.map(idOf)).size > 1)
      say(`How many are ${tally.namesOf(among.map(({ id }) => id))} is not given, and ${how}`);
  }

  /** Gives what is left of a total to the counts that have no figure. After whole classes, it is simply the last one's. */
  function splitTotal({ scope, value }: Part, afterWholeClasses: boolean): Site["totalSplit"] {
    const open = (scope.total === "all" ? ids : tally.idsOf(scope, role)).filter((id) => !covered.has(id));
    const general = takers.ward.filter((row) => open.includes(idOf(row)));
    const special = open.filter((id) => !general.some((row) => idOf(row) === id));
    const isGuess = special.length > 0 && !(afterWholeClasses && open.length === 1);
    const expected = isGuess && expectedOf(value + sum([...counts.values()]), special, site, tally, say, earlier);
    let rest = value;
    for (const id of special) {
      const part = expected ? Math.min(rest, Math.max(0, countIn(expected, id) - (counts.get(id) ?? 0))) : rest;
      add(id, part);
      rest -= part;
    }
    if (general.length > 0) divide(rest, general.length === takers.ward.length ? takers.ward : general);
    else if (rest > 0 && role === "evacuating") {
      divide(rest, takers.ward);
      say("The total of patients is more than its parts, and the rest were counted with those on the wards");
    } else if (rest > 0) say("The total of free beds is more than its parts, and only the parts were used");
    for (const id of open) covered.add(id);
    if (scope.total !== "all" || general.length === 0) return undefined;
    return isGuess && totalOf(earlier) === 0 && special.includes(main[0]) ? "assumed" : "reported";
  }

  // A receiver's "stretcher" column says nothing once its "general" beds are given.
  const isEchoed = ({ scope }: Figure): boolean =>
    !!scope.named &&
    !ids.includes(scope.named) &&
    tally.idsOf(scope, role).some((id) => figures.some((other) => other.scope.named === id));
  const { parts, unsplit } = withoutTotals(figures.filter((figure) => !isEchoed(figure)));
  for (const { scope, value } of parts) {
    divide(value, scope.named ? tally.classesOf(scope, role) : takers[scope.units[0]]);
    const isMain = scope.named || ["icu", "ward", "stretcher", "seated"].includes(scope.units[0]);
    for (const id of tally.idsOf(scope, role)) if (isMain || !main.includes(id)) covered.add(id);
  }
  const areWholeClasses =
    figures.some(({ scope }) => scope.total === "nonIcu") || parts.every(({ scope }) => scope.named);
  const totalSplit = unsplit && splitTotal(unsplit, parts.length > 0 && areWholeClasses);
  const given = ids.filter((id) => counts.has(id));
  const touched = parts.flatMap(({ scope }) => tally.idsOf(scope, role));
  const partial = given.filter((id) => !covered.has(id) && touched.includes(id));
  return { totalSplit, partial, counts: Object.fromEntries(given.map((id) => [id, counts.get(id) ?? 0])) };
}

/** A receiver's figures without the beds of its closed units; null if it is closed altogether. */
export function withoutClosed(figures: Figure[], closures: Closure[], { takers }: Tally, say: Say): Figure[] | null {
  const shut = closures.filter(({ closed }) => closed);
  for (const { said, unit } of shut)
    say(`${said}, so ${unit === "all" ? "the receiver takes nobody" : "those beds are not used"}`);
  const units = shut.flatMap(({ unit }) => (unit === "all" ? [] : unit));
  if (units.length < shut.length) return null;
  const kinds = units.flatMap((unit) =>
    unit === "icu" || unit === "ward" ? takers[unit].map(({ beds }) => beds) : [],
  );
  const isLost = ({ scope }: Figure): boolean =>
    !scope.total && (units.includes(scope.units[0]) || kinds.includes(scope.named ?? ""));
  const lost = sumOfFigures(figures.filter(isLost));
  const open = figures.flatMap((each) =>
    isLost(each) ? [] : each.scope.total === "all" ? { ...each, value: Math.max(0, each.value - lost) } : each,
  );
  return [...open, ...units.map((unit): Figure => ({ measure: "free", scope: unitScope(unit), value: 0, said: "" }))];
}
