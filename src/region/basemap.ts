import type { Basemap, Bounds } from "../domain/basemap";
import {
  DETAIL_PRECISION,
  OVERVIEW_PRECISION,
  type PackedTile,
  type Square,
  squaresOf,
  unpackTile,
} from "./basemapTile";

/** A view of more squares than this is too far out for counties and small bays to show. */
const MOST_DETAILED_SQUARES = 9;

async function readTiles<Content>(name: string): Promise<Content> {
  return (await import(`./basemapTiles/${name}.generated.json`)).default;
}

/** The squares that are drawn in detail for a view of these bounds. */
export function detailedSquares(bounds: Bounds): string[] {
  const squares = squaresOf(bounds);
  return squares.length <= MOST_DETAILED_SQUARES ? squares.map((square) => square.name) : [];
}

/** Each square in detail if it is named in `detailed` and has any, and otherwise from the coarse world overview. */
export async function loadSquares(squares: Square[], detailed: readonly string[]): Promise<Basemap> {
  const overview = await readTiles<Record<string, PackedTile | undefined>>("overview");
  const parts = await Promise.all(
    squares.map(async ({ name, bounds }) =>
      overview[name]?.hasDetail && detailed.includes(name)
        ? unpackTile(await readTiles<PackedTile>(name), bounds, DETAIL_PRECISION)
        : unpackTile(overview[name] ?? {}, bounds, OVERVIEW_PRECISION),
    ),
  );
  return {
    counties: parts.flatMap((part) => part.counties),
    states: parts.flatMap((part) => part.states),
    water: parts.flatMap((part) => part.water),
    coast: parts.flatMap((part) => part.coast),
    towns: parts.flatMap((part) => part.towns).sort((a, b) => b.population - a.population),
  };
}

/** Covers the bounds and reaches past them, to the edges of the squares that they touch: clip it when drawing. */
export function loadBasemap(bounds: Bounds): Promise<Basemap> {
  return loadSquares(squaresOf(bounds), detailedSquares(bounds));
}
