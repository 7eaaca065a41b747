import { groupBy } from "../../domain/groupBy";
import { classNoun } from "../../domain/patientClass";
import type { Site } from "../../domain/site";
import type { CountTable } from "../counts/candidates";
import { COUNT_NAMES, type HospitalRole, type Tally } from "../counts/careUnits";
import { type Figure, type RowFigures, sumOfFigures } from "../counts/figures";
import type { Closure } from "../counts/status";
import { type Moment, newest } from "../layout/moments";
import { answerTo, optionsOf, type Question } from "../question";
import { listSome, type Remarks } from "../reading";
import type { Details } from "../sites/readDetails";
import type { SiteCells } from "../sites/siteColumns";
import { baseName } from "../sourceFile";
import type { Table, TableRow } from "../table";

/** What one row says of a site. */
export interface Report extends Omit<RowFigures, "licensed"> {
  poll: Poll;
  row: TableRow;
  site: Site;
  details: Details & Partial<Pick<Site, "role" | "beds">>;
  closures: Closure[];
  moment: Moment | null;
}

/** A table that names sites of the plan: a bed poll, or any other update. */
export interface Poll {
  cells: SiteCells;
  counts: CountTable;
  reports: Report[];
  card: Remarks;
}

const wholeOf = ({ figures }: Report): Figure | undefined => figures.find(({ scope }) => scope.total === "all");
const roleOf = ({ site, details }: Report): HospitalRole =>
  (details.role ?? site.role) === "receiving" ? "receiving" : "evacuating";

/** The report's figures that count some of the same people as `figure` does. */
function rivalsOf(figure: Figure, report: Report, tally: Tally): Figure[] {
  const idsOf = ({ scope }: Figure): string[] => tally.idsOf(scope, roleOf(report));
  const sharesClass = (other: Figure): boolean =>
    [figure, other].some(({ scope }) => scope.named) &&
    [figure, other].every(({ scope }) => !scope.total) &&
    idsOf(other).some((id) => idsOf(figure).includes(id));
  return report.figures.filter((other) => other.scope.key === figure.scope.key || sharesClass(other));
}

/** What two reports of one site cannot both be right about, as "9 against 1 critical patients"; undefined if they fit together. */
function differenceOf(a: Report, b: Report, tally: Tally): string | undefined {
  for (const figure of b.figures) {
    const theirs = rivalsOf(figure, a, tally);
    const own = theirs.length > 0 ? rivalsOf(theirs[0], b, tally) : [];
    if (sumOfFigures(theirs) === sumOfFigures(own)) continue;
    const [id, other] = tally.idsOf(figure.scope, roleOf(b));
    const whom = other === undefined ? `${classNoun(tally.classes, id)} ` : "";
    return `${sumOfFigures(theirs)} against ${sumOfFigures(own)} ${whom}${COUNT_NAMES[roleOf(b)]}`;
  }
  for (const whole of [a, b]) {
    const itemised = whole === a ? b : a;
    const [total, parts] = [wholeOf(whole)?.value, itemised.figures.filter(({ scope }) => !scope.total)];
    if (total === undefined || wholeOf(itemised)) continue;
    const isComplete = tally
      .neededIds({ role: roleOf(a) })
      .every((id) => parts.some(({ scope }) => scope.named === id));
    const added = sumOfFigures(parts);
    if (added > total || (isComplete && added < total))
      return whole === a ? `${total} against ${added}` : `${added} against ${total}`;
  }
  for (const closure of b.closures) {
    const other = a.closures.find(({ unit, closed }) => unit === closure.unit && closed !== closure.closed);
    if (other) return `${other.said} against ${closure.said}`;
  }
  const details: Record<string, unknown> = a.details;
  const isAtOdds = ([key, value]: [string, unknown]): boolean =>
    key in details && !/^(address|phone)$/.test(key) && String(details[key]) !== String(value);
  const [key, value] = Object.entries(b.details).find(isAtOdds) ?? [];
  return key && `${details[key]} against ${value}`;
}

/** The winner's report, with whatever the other adds to it. */
function joined(winner: Report, other: Report, tally: Tally, inConflict: boolean): Report {
  const extra = other.figures.filter((figure) => {
    if (rivalsOf(figure, winner, tally).length > 0) return false;
    return !inConflict || (!figure.scope.total && !wholeOf(winner));
  });
  const closures = other.closures.filter(({ unit }) => !winner.closures.some((own) => own.unit === unit));
  return {
    ...winner,
    details: { ...other.details, ...winner.details },
    figures: [...winner.figures, ...extra],
    staffed: winner.staffed ?? other.staffed,
    closures: [...winner.closures, ...closures],
  };
}

function summed(a: Report, b: Report): Report {
  const alike = groupBy([...a.figures, ...b.figures], ({ scope }) => scope.key);
  const figures = alike.map((same) => ({ ...same[0], value: sumOfFigures(same) }));
  const add = (first?: number, second?: number): number | undefined =>
    first === undefined ? second : first + (second ?? 0);
  const beds = add(a.details.beds, b.details.beds);
  const details = { ...b.details, ...a.details, ...(beds && { beds }) };
  return { ...a, figures, details, staffed: add(a.staffed, b.staffed) };
}

/** Which of two sheets or files to believe. The first option is the first table. */
export function whichIsRight(id: string, tables: readonly Table[], cases: readonly string[]): Question {
  const ways = [
    tables.map(({ fileName, sheet }) => (fileName.includes(", sheet ") && sheet) || baseName(fileName)),
    tables.map(({ fileName }) => fileName),
  ];
  const names = ways.find(([first, second]) => first !== second) ?? ["first", "second"];
  const text = `"${names[0]}" and "${names[1]}" disagree about ${listSome(cases, 3)}. Which is right?`;
  return { id, text, options: names.map((name) => ({ value: name, label: name })), fleeting: true };
}

/** Joins all that the polls say of each site into one report. Where two disagree, the newer stands, or the user chooses. */
export function settleConflicts(polls: readonly Poll[], tally: Tally): Report[] {
  const conflicts: { pair: Poll[]; about: string }[] = [];
  const placesOf = (pair: Poll[]): string => pair.map((poll) => polls.indexOf(poll) + 1).join("-");
  const questionFor = (pair: Poll[], cases: string[] = []): Question => {
    const tables = pair.map(({ cells }) => cells.table);
    if (pair[0] !== pair[1])
      return whichIsRight(polls.length > 2 ? `prefer-${placesOf(pair)}` : "prefer", tables, cases);
    const options = optionsOf({ first: "Use the first row", last: "Use the last row", sum: "Add them up" });
    const text = `A site has several rows that differ, and no date tells them apart: ${listSome(cases, 3)}.`;
    return { id: "repeated-rows", text, options, fleeting: true };
  };

  function merge(a: Report, b: Report): Report {
    const difference = differenceOf(a, b, tally);
    if (!difference) return joined(b, a, tally, false);
    const [latest, asNew] = newest([a, b], ({ moment }) => moment);
    if (!asNew) {
      const source = baseName(latest.poll.cells.table.fileName);
      b.poll.card.add(`Of two reports that differ, the newer is used, from ${source}`, b.row);
      return joined(latest, latest === a ? b : a, tally, true);
    }
    const pair = [a.poll, b.poll];
    const rows = a.poll === b.poll ? `rows ${a.row.line} and ${b.row.line}: ` : "";
    conflicts.push({ pair, about: `${a.site.name} (${rows}${difference})` });
    const { id, options } = questionFor(pair);
    const choice = options.findIndex(({ value }) => value === answerTo(b.poll.card.answers, id));
    if (choice === 2) return summed(a, b);
    return choice === 1 ? joined(b, a, tally, true) : joined(a, b, tally, true);
  }
  const all = polls.flatMap((poll) => poll.reports);
  const reports = groupBy(all, ({ site }) => site.id).map((same) => same.reduce(merge));
  for (const alike of groupBy(conflicts, ({ pair }) => placesOf(pair))) {
    const [{ pair }, cases] = [alike[0], alike.map(({ about }) => about)];
    pair[1].card.ask(questionFor(pair, cases));
  }
  return reports;
}
