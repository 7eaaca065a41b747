import { formatCount } from "../../domain/format";
import type { SurgeBasin, SurgeGrid } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import type { Centres, GridFile, Reference } from "./gridFile";

/** About ten metres, which allows for a spreadsheet's rounding. */
const SAME_PLACE_DEGREES = 1e-4;

const samePlace = (a: Centres, cellOfA: number, b: Centres, cellOfB: number): boolean =>
  Math.abs(a.latitudes[cellOfA] - b.latitudes[cellOfB]) < SAME_PLACE_DEGREES &&
  Math.abs(a.longitudes[cellOfA] - b.longitudes[cellOfB]) < SAME_PLACE_DEGREES;

function sameCells(a: Centres, b: Centres): boolean {
  if (a.latitudes === b.latitudes) return true;
  return a.latitudes.length === b.latitudes.length && a.latitudes.every((_, cell) => samePlace(a, cell, b, cell));
}

/** The basin's own grid for the same storm. */
function twinIn({ grids }: SurgeBasin, { storm }: SurgeGrid): SurgeGrid | undefined {
  const keys = ["category", "tide", "direction", "speedMph"] as const;
  return grids.find((grid) => keys.every((key) => grid.storm[key] === storm[key]));
}

function unusedName(wanted: string, basins: readonly SurgeBasin[]): string {
  const taken = new Set(basins.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  return name;
}

/** The files of one folder that share their cells, of which one copy is kept. Its name is that of the first. */
export type Folder = SurgeBasin & { path: string[] };

/** A grid is a part of a larger one if its first, middle and last cells are all the other's. */
function refusePart(...pair: (Centres & { name: string })[]): void {
  const [small, large] = pair.sort((a, b) => a.latitudes.length - b.latitudes.length);
  const [count, whole] = [small.latitudes.length, large.latitudes.length];
  const isShared = (cell: number): boolean => large.latitudes.some((_, other) => samePlace(small, cell, large, other));
  if (count === whole || ![0, count >> 1, count - 1].every(isShared)) return;
  throw new InputError(
    `${small.name} has only ${formatCount(count)} of the ${formatCount(whole)} cells of ${large.name}, and the others cannot count as dry. It may be cut short: download it again, or leave it out.`,
  );
}

/** Adds a file to its folder. Returns a note for each storm that the folder already had with other water. */
export function addToFolder(folders: Folder[], name: string, file: GridFile, measuredFrom: Reference): string[] {
  const [path, { latitudes, longitudes }] = [name.split("/").slice(0, -1), file];
  const neighbours = folders.filter((each) => `${each.path}` === `${path}` && each.measuredFrom === measuredFrom);
  let home = neighbours.find((folder) => sameCells(folder, file));
  if (!home) {
    for (const folder of neighbours) refusePart(folder, { ...file, name });
    home = { name, path, measuredFrom, latitudes, longitudes, cellMiles: file.cellMiles(), grids: [] };
    folders.push(home);
  }
  if (measuredFrom === "ground" && file.topography) home.topography ??= file.topography;
  return file.grids.flatMap((grid) => {
    const twin = twinIn(home, grid);
    if (!twin) home.grids.push(grid);
    if (!twin || grid.levels.every((level, cell) => level === twin.levels[cell])) return [];
    twin.levels = twin.levels.map((level, cell) => Math.max(level, grid.levels[cell]));
    return `${name} is a second, different file for ${twin.name}. The higher water of the two is used.`;
  });
}

/** Folders that hold different storms on the same cells, such as one for each category, make one basin. */
export function basinsOf(folders: readonly Folder[]): SurgeBasin[] {
  const joined: Folder[] = [];
  for (const folder of folders) {
    const isApart = (other: Folder): boolean => folder.grids.some((grid) => twinIn(other, grid));
    const whole = joined.find(
      (each) => each.measuredFrom === folder.measuredFrom && !isApart(each) && sameCells(each, folder),
    );
    if (whole) {
      const parting = whole.path.findIndex((step, depth) => step !== folder.path[depth]);
      if (parting > 0) whole.path = folder.path.slice(0, parting);
      whole.grids.push(...folder.grids);
    } else joined.push(folder);
  }
  const basins: SurgeBasin[] = [];
  for (const { path, ...basin } of joined)
    basins.push({ ...basin, name: unusedName(path.at(-1)?.replace(/\.zip$/i, "") || "basin", basins) });
  return basins;
}

/**
 * Adds newly read basins to those loaded. A loaded basin with the same cells keeps its name and gains the storms, a new
 * file replacing an old one; if the two are measured differently, the old storms all go.
 */
export function mergeBasins(existing: readonly SurgeBasin[], added: readonly SurgeBasin[]): SurgeBasin[] {
  const merged = [...existing];
  for (const basin of added) {
    const alike = existing.filter((old) => sameCells(old, basin));
    const index = existing.indexOf(alike.find((old) => old.name === basin.name) ?? alike[0]);
    const old: SurgeBasin | undefined = merged[index];
    const base = old?.measuredFrom === basin.measuredFrom ? old : undefined;
    const kept = base?.grids.filter((grid) => !twinIn(basin, grid)) ?? [];
    const name = old?.name ?? unusedName(basin.name, merged);
    merged[old ? index : merged.length] = { ...base, ...basin, name, grids: [...kept, ...basin.grids] };
  }
  return merged;
}
