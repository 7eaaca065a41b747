import type { SurgeBasin } from "../../domain/hazards";
import type { Site } from "../../domain/site";
import { cellAt } from "./cellAt";

export interface Place {
  basin: SurgeBasin;
  cell: number;
}

export function isBasinOf(site: Site, basin: SurgeBasin): boolean {
  return site.basin?.trim().toLowerCase() === basin.name.toLowerCase();
}

/** The site's cell in each basin that covers it: the basin that it names first, then the finest. */
export function placesOf(site: Site, basins: readonly SurgeBasin[]): Place[] {
  const rank = ({ basin, cell }: Place): number => (isBasinOf(site, basin) ? -1 : basin.cellMiles[cell]);
  return basins
    .flatMap((basin) => {
      const cell = cellAt(basin, site);
      return cell === null ? [] : [{ basin, cell }];
    })
    .sort((a, b) => rank(a) - rank(b));
}
