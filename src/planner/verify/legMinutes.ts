import type { PlanRequest } from "../../domain/plan";
import type { Site } from "../../domain/site";
import type { Distance } from "../../domain/travel";

const EARTH_RADIUS_MILES = 3958.8;

type RoadTable = Map<string, Map<string, Distance>>;

/** A full distance matrix takes longer to index than a plan takes to check, and requests are never changed in place. */
const roadTables = new WeakMap<Distance[], RoadTable>();

function roadTableOf(distances: Distance[]): RoadTable {
  const known = roadTables.get(distances);
  if (known) return known;
  const table: RoadTable = new Map();
  for (const road of distances) {
    if (!table.has(road.from)) table.set(road.from, new Map());
    table.get(road.from)?.set(road.to, road);
  }
  roadTables.set(distances, table);
  return table;
}

function pointOnUnitSphere(site: Site): [number, number, number] {
  const [north, east] = [(site.latitude * Math.PI) / 180, (site.longitude * Math.PI) / 180];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

/** Worked from the chord, where the planner uses haversines, so that a slip in either shows. */
function straightMiles(from: Site, to: Site): number {
  const [a, b] = [pointOnUnitSphere(from), pointOnUnitSphere(to)];
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, chord / 2));
}

/** Returns the minutes that an ambulance takes between two sites on clear roads. */
export function legMinutesOf({ distances, settings }: PlanRequest): (from: Site, to: Site) => number {
  const table = roadTableOf(distances);
  const measured = new Map<Site, Map<Site, number>>();
  const measure = (from: Site, to: Site): number => {
    const road = table.get(from.id)?.get(to.id) ?? table.get(to.id)?.get(from.id);
    const miles = road ? road.miles : settings.detour * straightMiles(from, to);
    return road?.minutes ?? (60 * miles) / settings.ambulanceMph;
  };
  return (from, to) => {
    let onward = measured.get(from);
    if (!onward) {
      onward = new Map();
      measured.set(from, onward);
    }
    let minutes = onward.get(to);
    if (minutes === undefined) {
      minutes = measure(from, to);
      onward.set(to, minutes);
    }
    return minutes;
  };
}
