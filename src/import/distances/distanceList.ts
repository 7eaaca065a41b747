import { countOf, formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Site } from "../../domain/site";
import { type Distance, greatCircleMiles } from "../../domain/travel";
import type { Card, Summary } from "../drop/draft";
import { listSome, type Remarks, RowProblem } from "../reading";
import { medianOf } from "../sites/allSites";
import { DISTANCE_UNITS, TIME_UNITS, type Unit } from "../units";

/** A figure as it is written, and the miles that it is to be judged against. */
export interface Sample {
  value: number;
  miles: number;
}

/** Nearer than this, rounding and the size of a campus explain any figure. */
export const NEIGHBOURS_MILES = 2;
/** Roads run about 1.2 times the straight line, so kilometres taken for miles run about 1.9. */
const KILOMETRE_RATIO = 1.75;
/** Of an ordinary drive. The units of time are 60 apart, so at most one fits. */
const USUAL_MPH = { least: 8, most: 100 };

/** The typical figure for each mile; undefined if the sites are too close to tell. */
export function perMile(samples: readonly Sample[]): number | undefined {
  const telling = samples.filter(({ value, miles }) => value > 0 && miles > NEIGHBOURS_MILES);
  return medianOf(telling.map(({ value, miles }) => value / miles));
}

export const isUsualPace = (minutesPerMile: number): boolean =>
  60 / minutesPerMile >= USUAL_MPH.least && 60 / minutesPerMile <= USUAL_MPH.most;

/** The unit of times that name none, by the speed that each unit would imply. */
export function timeUnitFor(subject: string, samples: readonly Sample[], remarks: Remarks): Unit | undefined {
  const pace = perMile(samples);
  const fitting = pace === undefined ? TIME_UNITS[0] : TIME_UNITS.find(({ factor }) => isUsualPace(pace * factor));
  const speed = fitting && pace ? `, which gives about ${Math.round(60 / pace / fitting.factor)} mph` : "";
  const reading = fitting
    ? `They are read as ${fitting.label}${speed}.`
    : "No unit gives an ordinary speed. Which is it?";
  return remarks.askUnit({ id: "time-unit", text: `No unit is given for ${subject}. ${reading}` }, TIME_UNITS, fitting);
}

/** The unit of distances that name none, by how they compare with the straight line. `others` are offered too. */
export function distanceUnitFor(
  subject: string,
  samples: Sample[],
  remarks: Remarks,
  others: Unit[] = [],
): Unit | undefined {
  const ratio = perMile(samples) ?? 1;
  const [miles, , metres] = DISTANCE_UNITS;
  const isMetres = ratio * metres.factor > 0.9 && ratio * metres.factor < 2.5;
  const isMiles = ratio <= KILOMETRE_RATIO && (ratio > 0.9 || others.length === 0);
  const fitting = isMetres ? metres : isMiles ? miles : undefined;
  const reading = fitting
    ? `They are read as ${fitting.label}.`
    : `They are typically ${ratio.toFixed(1)} times the straight miles, and roads are about 1.2. Which is it?`;
  const text = `No unit is given for ${subject}. ${reading}`;
  return remarks.askUnit({ id: "distance-unit", text }, [...DISTANCE_UNITS, ...others], fitting);
}

const FARTHEST_MILES = 10_000;
/** No ambulance is faster over a whole drive, nor slower over most of its drives. */
const POSSIBLE_MPH = { least: 3, most: 110 };

/** Collects distances one by one, refusing those that cannot be right. */
export class DistanceList {
  private readonly pairs = new Map<string, Distance>();
  private readonly detours: number[] = [];

  constructor(private readonly card: Card) {}

  /** A drive with only a time has its miles estimated. */
  add(from: Site, to: Site, given: number | undefined, minutes?: number): void {
    const straight = greatCircleMiles(from, to);
    const miles = given ?? straight * this.card.draft.inputs.settings.detour;
    const pair = `from ${from.id} to ${to.id}`;
    if (miles < 0 || (minutes ?? 0) < 0)
      throw new RowProblem(`The ${miles < 0 ? "distance" : "time"} ${pair} is negative.`);
    if (miles > FARTHEST_MILES) throw new RowProblem(`The distance ${pair} is over 10,000 miles. Check its unit.`);
    if (from === to && miles > 0) throw new RowProblem(`The distance from ${from.id} to itself must be 0 or blank.`);
    if (from === to) return;
    if (straight > NEIGHBOURS_MILES && (miles === 0 || minutes === 0)) {
      throw new RowProblem(
        `The ${miles === 0 ? "distance" : "time"} ${pair} is 0, but they are ${countOf(straight, "mile")} apart. Leave it blank, not zero, to have it estimated.`,
      );
    }
    const key = `${from.id}\n${to.id}`;
    const earlier = this.pairs.get(key);
    if (earlier && (earlier.miles !== miles || earlier.minutes !== minutes)) {
      throw new RowProblem(`The pair ${pair} is repeated with another figure. Keep one.`);
    }
    this.pairs.set(key, { from: from.id, to: to.id, miles, ...(minutes !== undefined && { minutes }) });
    if (given === undefined)
      this.card.say("Where only a time is given, the miles are estimated from the straight line.");
    else if (straight > NEIGHBOURS_MILES) this.detours.push(miles / straight);
  }

  /** What the positions and the speeds say about the figures and their units. */
  private doubt(all: Distance[]): void {
    const median = medianOf(this.detours) ?? 1;
    const short = this.detours.filter((detour) => detour < 0.9).length;
    this.card.say(
      median > KILOMETRE_RATIO &&
        `The distances are typically ${median.toFixed(1)} times the straight line, and roads are about 1.2. Are they in kilometres?`,
      short > 0 &&
        `Shorter than the straight line, but used as given: ${countOf(short, "distance")}. Check the unit and the positions.`,
    );
    const timed = all.filter(({ miles, minutes }) => minutes && miles > NEIGHBOURS_MILES);
    const mph = ({ miles, minutes = 0 }: Distance): number => (miles / minutes) * 60;
    const least = (medianOf(timed.map(mph)) ?? 0) < POSSIBLE_MPH.least ? POSSIBLE_MPH.least : 0;
    const drives = timed
      .filter((drive) => mph(drive) > POSSIBLE_MPH.most || mph(drive) < least)
      .map(
        (drive) =>
          `${drive.from} to ${drive.to} is ${countOf(drive.miles, "mile")} in ${Number(drive.minutes?.toFixed(1))} min (${mph(drive) < 1 ? "under 1" : formatCount(mph(drive))} mph)`,
      );
    if (drives.length === 0) return;
    this.card.doubt(
      `No ambulance drives at such a speed: ${listSome(drives, 2)}. Check that the times are not in another unit.`,
    );
  }

  /** Puts them into the draft, in place of any for the same pairs. */
  adopt(): Summary {
    const { draft } = this.card;
    const value = [...this.pairs.values()];
    if (value.length === 0)
      throw new InputError("It gives no distance between two sites of the plan. Add the site table that goes with it.");
    this.doubt(value);
    const pairOf = ({ from, to }: Distance): string => (from < to ? `${from}\n${to}` : `${to}\n${from}`);
    const given = new Set(value.map(pairOf));
    const others = draft.inputs.distances.filter((distance) => !given.has(pairOf(distance)));
    const label = `Keep the ${countOf(others.length, "distance")} imported before, for other pairs`;
    const keep = draft.supplied.has("distances") || (others.length > 0 && draft.offer("keepDistances", label, true));
    draft.supply("distances", keep ? others.concat(value) : value);
    const names = new Map(draft.inputs.sites.map((site) => [site.id, site.name]));
    this.card.showRows(["From", "To", "Miles", "Minutes by ambulance"], value, ({ from, to, miles, minutes }) => [
      ...[from, to].map((id) => names.get(id) ?? id),
      miles.toFixed(1),
      minutes?.toFixed(0) ?? "from its speed",
    ]);
    return `Road distances for ${countOf(given.size, "pair")} of sites. Other pairs are estimated.`;
  }
}
