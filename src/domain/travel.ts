import type { Settings, Vehicle } from "./settings";
import type { Position, Site } from "./site";

/** A road distance. It holds both ways unless the other way is given too. */
export interface Distance {
  from: string;
  to: string;
  miles: number;
  /** By ambulance; an AmBus takes longer by the ratio of the two speeds. */
  minutes?: number;
}

const EARTH_RADIUS_MILES = 3958.8;
const RADIANS = Math.PI / 180;

export function greatCircleMiles(a: Position, b: Position): number {
  const north = Math.sin(((b.latitude - a.latitude) * RADIANS) / 2);
  const east = Math.sin(((b.longitude - a.longitude) * RADIANS) / 2);
  const haversine = north * north + Math.cos(a.latitude * RADIANS) * Math.cos(b.latitude * RADIANS) * east * east;
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export interface Roads {
  miles(from: Site, to: Site): number;
  /** On clear roads. */
  minutes(vehicle: Vehicle, from: Site, to: Site): number;
  isEstimated(from: Site, to: Site): boolean;
}

export function roadsOf(distances: readonly Distance[], settings: Settings): Roads {
  const byOrigin = new Map<string, Map<string, Distance>>();
  for (const distance of distances) {
    const row = byOrigin.get(distance.from) ?? new Map<string, Distance>();
    byOrigin.set(distance.from, row.set(distance.to, distance));
  }
  const given = (from: Site, to: Site): Distance | undefined =>
    byOrigin.get(from.id)?.get(to.id) ?? byOrigin.get(to.id)?.get(from.id);
  const miles = (from: Site, to: Site): number =>
    given(from, to)?.miles ?? greatCircleMiles(from, to) * settings.detour;
  return {
    miles,
    minutes(vehicle, from, to) {
      const byAmbulance = given(from, to)?.minutes ?? (miles(from, to) / settings.ambulanceMph) * 60;
      return vehicle === "ambulance" ? byAmbulance : (byAmbulance * settings.ambulanceMph) / settings.ambusMph;
    },
    isEstimated: (from, to) => given(from, to) === undefined,
  };
}
