// Rewrites src/region/basemapTiles:  npx tsx scripts/buildBasemap.ts [folder that keeps the sources between runs]
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Geometry, Position } from "geojson";
import {
  DETAIL_PRECISION,
  OVERVIEW_PRECISION,
  type PackedLine,
  type PackedTile,
  packLine,
  squaresOf,
} from "../src/region/basemapTile";
import { type City, installSources, type Pieces } from "./buildBasemapSources";

const OUTPUT = new URL("../src/region/basemapTiles/", import.meta.url);
const US_COUNTRY_CODES = ["US", "PR", "VI", "GU", "MP", "AS"];
/** Parts of a town, and places that no longer exist. */
const NOT_TOWNS = ["PPLX", "PPLQ"];
const SMALLEST_TOWN = { detail: 2500, detailAbroad: 50_000, overview: 150_000, overviewAbroad: 1_000_000 };

type Tiles = Record<string, PackedTile>;

function polygonsOf(geometry: Geometry): Position[][][] {
  if (geometry.type === "Polygon") return [geometry.coordinates];
  return geometry.type === "MultiPolygon" ? geometry.coordinates : [];
}

function linesOf(geometry: Geometry): Position[][] {
  if (geometry.type === "LineString") return [geometry.coordinates];
  return geometry.type === "MultiLineString" ? geometry.coordinates : [];
}

function packTiles(layers: { water: Pieces; states: Pieces; counties?: Pieces }, precision: number): Tiles {
  const tiles: Tiles = {};
  const pack = (line: Position[]): PackedLine => packLine(line, precision);
  for (const { square, geometry } of layers.water) {
    // Rounding can flatten a sliver to fewer than the four points of a ring.
    const isRing = (line: PackedLine): boolean => line.length >= 8;
    const polygons = polygonsOf(geometry).map((polygon) => polygon.map(pack));
    tiles[square] = { water: polygons.filter(([outer]) => isRing(outer)).map((rings) => rings.filter(isRing)) };
  }
  for (const layer of ["states", "counties"] as const) {
    for (const { square, geometry } of layers[layer] ?? []) {
      tiles[square] ??= {};
      tiles[square][layer] = [...(tiles[square][layer] ?? []), ...linesOf(geometry).map(pack)];
    }
  }
  return tiles;
}

function squareOf(city: City): string | undefined {
  const [longitude, latitude] = city.loc.coordinates;
  return squaresOf([longitude, latitude, longitude, latitude])[0]?.name;
}

function addTowns(tiles: Tiles, cities: City[], smallest: number, smallestAbroad: number): void {
  for (const city of cities) {
    const square = squareOf(city);
    const threshold = US_COUNTRY_CODES.includes(city.country) ? smallest : smallestAbroad;
    if (!square || city.population < threshold || NOT_TOWNS.includes(city.featureCode)) continue;
    const [longitude, latitude] = city.loc.coordinates.map((degrees) => Number(degrees.toFixed(3)));
    tiles[square] ??= {};
    tiles[square].towns ??= [];
    tiles[square].towns.push([city.name, longitude, latitude, city.population]);
  }
}

const sources = installSources(process.argv[2] ?? join(tmpdir(), "highground-basemap-sources"));
const inhabited = new Set(sources.cities.filter((city) => US_COUNTRY_CODES.includes(city.country)).map(squareOf));
const world = squaresOf([-180, -90, 180, 90]);
const detailed = world.filter((square) => inhabited.has(square.name));

const overview = packTiles(await sources.overview(world), OVERVIEW_PRECISION);
const detail = packTiles(await sources.detail(detailed), DETAIL_PRECISION);
addTowns(overview, sources.cities, SMALLEST_TOWN.overview, SMALLEST_TOWN.overviewAbroad);
addTowns(detail, sources.cities, SMALLEST_TOWN.detail, SMALLEST_TOWN.detailAbroad);

rmSync(OUTPUT, { recursive: true, force: true });
mkdirSync(OUTPUT, { recursive: true });
let bytes = 0;
function write(name: string, content: Tiles | PackedTile): void {
  const text = `${JSON.stringify(content)}\n`;
  writeFileSync(new URL(`${name}.generated.json`, OUTPUT), text);
  bytes += Buffer.byteLength(text);
}
for (const { name } of detailed) {
  write(name, detail[name] ?? {});
  overview[name] = { ...overview[name], hasDetail: true };
}
write("overview", overview);
console.log(`Wrote ${detailed.length} detailed squares and the overview: ${Math.round(bytes / 1000)} kB.`);
