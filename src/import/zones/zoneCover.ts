import { polygonHull } from "d3-polygon";
import type { Point } from "../../domain/basemap";
import { MILES_PER_DEGREE, squeezeAt } from "../../domain/flatEarth";
import type { Area } from "../../domain/floodMaps";
import type { Position } from "../../domain/site";
import { nearestTidalWater } from "../../storm/landfall/coastline";
import { boundsOfArea, crossingsAt, isInArea, packArea, polygonsOf, thinnedRing } from "../../storm/zones/area";

export type Rings = number[][][];

/** Points along each side of the lattice by which the zoned area of a county is measured. */
const LATTICE = 200;
/** County outlines are coarse, so a neighbour's zones seem to spill a few square miles over the line. */
const MAPPED_COUNTY = { squareMiles: 15, shareOfZones: 0.2 };
/** About 3 miles, for the islets and sandbars that zones leave out. */
const SHORE_SLACK_DEGREES = 0.05;

function hullOf(polygons: readonly Rings[]): Point[] {
  const corners = polygons.flatMap((rings) => rings.flatMap((ring) => polygonHull(ring as Point[]) ?? []));
  return polygonHull(corners) ?? corners;
}

function latticeIn(area: Area): Position[] {
  const [west, south, east, north] = boundsOfArea(area);
  const step = (east - west) / LATTICE;
  const inside: Position[] = [];
  for (let row = 0; row < LATTICE; row++) {
    const latitude = south + ((row + 0.5) / LATTICE) * (north - south);
    const columns = new Set<number>();
    for (const polygon of polygonsOf(area)) {
      const crossings = crossingsAt(polygon, latitude).map((longitude) => (longitude - west) / step - 0.5);
      for (let at = 0; at < crossings.length; at += 2) {
        for (let column = Math.ceil(crossings[at]); column < crossings[at + 1]; column++) columns.add(column);
      }
    }
    for (const column of columns) inside.push({ latitude, longitude: west + (column + 0.5) * step });
  }
  return inside;
}

async function countiesMappedBy(area: Area): Promise<Area[]> {
  const { default: counties } = await import("./counties.generated.json");
  const [[west, south, east, north], points] = [boundsOfArea(area), latticeIn(area)];
  const squareMilesEach = ((east - west) * squeezeAt(south) * (north - south) * MILES_PER_DEGREE ** 2) / LATTICE ** 2;
  const enough = Math.min(MAPPED_COUNTY.squareMiles / squareMilesEach, MAPPED_COUNTY.shareOfZones * points.length);
  return counties
    .map(({ name, polygons }) => packArea(name, polygons))
    .filter((county) => {
      const [left, bottom, right, top] = boundsOfArea(county);
      const overlaps = left < east && right > west && bottom < north && top > south;
      return overlaps && points.filter((point) => isInArea(county, point)).length > enough;
    });
}

const cornersOf = (area: Area): Point[] => polygonsOf(area).flatMap(({ rings }) => thinnedRing(rings[0], 0));

/** Zones that run the length of a county's shore are that county's whole map, and not a part cut from it. */
function spansShore(zones: Area, county: Area): boolean {
  const [west, south, east, north] = boundsOfArea(zones);
  const shore = cornersOf(county).filter(
    ([longitude, latitude]) => nearestTidalWater({ latitude, longitude })?.miles === 0,
  );
  const isSpanned = ([x, y]: Point): boolean =>
    Math.max(west - x, x - east, south - y, y - north) < SHORE_SLACK_DEGREES;
  return shore.length > 0 && shore.every(isSpanned);
}

/**
 * Where a file speaks. Its zones stop at the county line though the water does not, so land outside them counts as
 * "in no zone" only within the counties that they map. Polygons with no name are left as holes, and there is no
 * hull if they overlap, since they would cancel each other.
 */
export async function zoneCover(named: Rings[], unnamed: Rings[]): Promise<{ hull?: Area; counties: Area[] }> {
  const zones = packArea("", named);
  const counties = await countiesMappedBy(zones);
  const whole = counties.filter((county) => spansShore(zones, county)).map((county) => [cornersOf(county)]);
  const hull = packArea("", [[hullOf([...named, ...unnamed, ...whole]), ...unnamed.flat()]]);
  const cancel = latticeIn(packArea("", unnamed)).some((point) => isInArea(hull, point));
  return { hull: cancel ? undefined : hull, counties };
}
