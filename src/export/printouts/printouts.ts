import { basisOf } from "../../analysis/assumptions";
import { orderAsIssued } from "../../analysis/operation/orderAsIssued";
import { indexOf, type VehicleRun, viewOf } from "../../analysis/operation/timetableIndex";
import { sitesById } from "../../analysis/siteIndex";
import { type MissionRow, missionsTable, ownTeam } from "../../analysis/tables/missions";
import type { OrderView } from "../../analysis/tables/order";
import { countdownOf } from "../../dispatch/countdown";
import { orderWithVerdicts } from "../../dispatch/verdicts";
import { groupedBy } from "../../domain/groupBy";
import { teamOf } from "../../domain/missions";
import type { Operation, RecordedIssue } from "../../domain/operation";
import type { Issue, Timetabled } from "../../domain/operationRecord";
import type { Order } from "../../domain/order";
import { oncePer } from "../../domain/remember";
import type { Threat } from "../../domain/scenario";
import type { Site } from "../../domain/site";
import type { Change, OwnMove } from "../../domain/timetable";
import { formatLocalTime, type TimetableClock, timetableClock } from "../../domain/timetableClock";
import { type LogRow, logOf } from "../../operation/log";
import { stateOf } from "../../operation/state";
import { hazardThreat } from "../../storm/assessThreat";
import { galeArrivals } from "../../storm/deadline";
import { withoutOutlines } from "../../storm/zones/siteZones";

/** Which edition of the timetable the printouts are. */
export interface Edition {
  /** Null for a draft. */
  issue: Pick<Issue, "number" | "at"> | null;
  isExercise: boolean;
  preparedAt: Date;
  /** Once something has been issued or reported. */
  log?: LogRow[];
  /** The sites that reports had closed by then. */
  closed?: string[];
  isSuperseded?: boolean;
  /** Those whom reports have left with no orders since the issue in force, as phrases. */
  unplanned?: readonly string[];
}

/** What the record adds to the printouts of one of its issues. An earlier issue is as it was, and so has no log. */
export function fromRecord(
  operation: Operation,
  issue: RecordedIssue,
): Pick<Edition, "log" | "closed" | "isSuperseded"> {
  const issues = operation.issues.slice(0, operation.issues.findIndex(({ id }) => id === issue.id) + 1);
  const heard = new Set(issue.heard);
  const reports = operation.reports.filter(({ id }) => heard.has(id));
  const { closures = [], emptied = [] } = stateOf({ ...operation, issues, reports }, issue.timetable.now ?? 0) ?? {};
  return {
    closed: [
      ...new Set([
        ...closures.flatMap(({ kind, road, subject }) => (kind === "closed" && !road ? subject : [])),
        ...emptied,
      ]),
    ],
    ...(issues.length === operation.issues.length ? { log: logOf(operation) } : { isSuperseded: true }),
  };
}

/** All that the printouts are made from, light enough to hand to a worker. */
export interface PrintoutSource extends Timetabled, Edition {
  order: Order;
  threat: Pick<Threat, "source" | "estimated">;
}

/** A run; or, with no ID, vehicle or times, patients whom their site moves itself. */
export type Load = OwnMove & Partial<VehicleRun> & { team: string };

/** What every sheet and table looks things up in. */
export interface Printouts extends PrintoutSource, OrderView {
  /** "ISSUE 2, Fri, Sep 12, 06:15 CDT", or "DRAFT, not issued". */
  edition: string;
  /** What is not a reported figure, as a phrase. */
  basis: string;
  /** The zone of `clock` and `dated`. */
  timeZone: string;
  missions: readonly MissionRow[];
  /** By site: in the order of loading, and in the order of arriving. */
  departures: Map<string, Load[]>;
  arrivals: Map<string, Load[]>;
  /** By run. */
  changes: Map<string, Change>;
  siteOf(id: string): Site;
  /** The earliest reasonable 34-knot wind there, in ISO 8601. */
  galesAt(site: Site): string | undefined;
  /** An instant in ISO 8601, as "Fri, Sep 12, 06:15 CDT". */
  dated(instant: string): string;
  /** The same printouts with every time in another zone. */
  inZone(timeZone: string): Printouts;
}

/** Beyond this a weekday could mean either of two dates. */
const WEEKDAYS_MINUTES = 6 * 1440;

export function printoutSource({ timetable, inputs, roadMatrix }: Timetabled, edition: Edition): PrintoutSource {
  const { source, estimated } = hazardThreat(inputs);
  const isIssued = edition.issue !== null || timetable.now !== undefined;
  // The order already holds what the flood data say, and copying them would stall the page.
  const light = { ...inputs, surge: [], waterRasters: [], zoneMaps: inputs.zoneMaps.map(withoutOutlines) };
  const order = orderAsIssued(
    orderWithVerdicts(inputs, timetable, isIssued),
    { timetable, inputs },
    edition.closed ?? [],
  );
  return { timetable, inputs: light, roadMatrix, order, threat: { source, estimated }, ...edition };
}

export function printoutsOf(source: PrintoutSource): Printouts {
  const { timetable, inputs, issue, isExercise } = source;
  const view = viewOf(source);
  const places = new Map(timetable.places.map((place) => [place.id, { ...place, counts: {} }]));
  const teams = new Map(timetable.vehicles.map((vehicle) => [vehicle.id, teamOf(vehicle)]));
  const runs = view.runs.map((run) => ({ ...run, team: teams.get(run.vehicle) as string }));
  const own = (timetable.ownMoves ?? []).map((move) => ({ ...move, team: ownTeam(view, move.pickup) }));
  const shared = {
    ...source,
    ...view,
    countdown: countdownOf(inputs, timetable),
    basis: `assumed door rates and hand-over times, ${basisOf(source)}`,
    missions: missionsTable(view).rows,
    departures: groupedBy([...runs, ...own], (load) => load.pickup),
    arrivals: groupedBy([...runs.toSorted((a, b) => a.unloads - b.unloads), ...own], (load) => load.dropoff),
    changes: new Map(timetable.changes?.map((change) => [change.run, change])),
    siteOf: (id: string) => sitesById(inputs.sites).get(id) ?? (places.get(id) as Site),
    galesAt: oncePer((site: Site) =>
      inputs.advisory ? galeArrivals(inputs.advisory, [site]).get(site.id) : undefined,
    ),
  };
  const zoned = new Map<string, Printouts>();
  const inZone = (timeZone: string): Printouts => {
    const known = zoned.get(timeZone);
    if (known) return known;
    const plain = timetableClock(timetable.start, timeZone);
    const clock: TimetableClock = view.end > WEEKDAYS_MINUTES ? { ...plain, time: plain.full } : plain;
    const dated = (instant: string): string => formatLocalTime(instant, timeZone);
    const edition = `${isExercise ? "EXERCISE: " : ""}${source.isSuperseded ? "SUPERSEDED " : ""}${issue ? `ISSUE ${issue.number}, ${dated(issue.at)}` : "DRAFT, not issued"}`;
    const printouts = { ...shared, timeZone, clock, dated, edition, inZone };
    zoned.set(timeZone, printouts);
    return printouts;
  };
  return inZone(inputs.incident.timeZone);
}

/** The sites that have a sheet. After planning again, those that lost all their runs have one that says so. */
export function hospitalsOf(timetabled: Timetabled): { senders: string[]; receivers: string[] } {
  const { runs, nameOf } = indexOf(timetabled);
  const { ordered, ownMoves = [], changes = [] } = timetabled.timetable;
  const all = [...runs, ...ownMoves, ...changes.flatMap(({ was }) => was ?? [])];
  const { compare } = new Intl.Collator("en-US");
  const byName = (ids: string[]): string[] => [...new Set(ids)].sort((a, b) => compare(nameOf(a), nameOf(b)));
  return {
    senders: byName([...ordered, ...all.map((run) => run.pickup)]),
    receivers: byName(all.map((run) => run.dropoff)),
  };
}
