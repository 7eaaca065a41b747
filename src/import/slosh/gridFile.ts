import type { Category } from "../../domain/forecast";
import type { SurgeBasin, SurgeGrid } from "../../domain/hazards";
import { DRY_CELL } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { parseStormId } from "../../storm/stormName";
import { datumWarning, otherDatumIn } from "../rasters/bandFacts";
import { phraseOf } from "../units";

export type Centres = Pick<SurgeBasin, "latitudes" | "longitudes">;

/** What one CSV or shapefile holds. */
export interface GridFile extends Centres {
  /** Worked out only for the first file of a basin. */
  cellMiles(): Float32Array;
  /** Its title and header, or its .prj file, which may name a datum or a unit. */
  says: string;
  topography?: SurgeBasin["topography"];
  grids: SurgeGrid[];
}

export type GridName = Omit<SurgeGrid, "levels">;

/** Hears of a file or a column that is left out. */
export type Skip = (subject: string, reason: string) => void;

export const NAMING_ADVICE =
  'Its name does not say which storm it is. Name it as SLOSH does: "nw415i2" is north-west, Category 4, 15 mph, high tide.';

/** Heading, category, speed, and the feet of tide at the start. */
const MEOW = /(?:^|[^a-z\d])(([nsew]{1,3}|par)([0-5])(\d\d)i(\d))(?![a-z\d])/;
const MOM = /(?:^|[^a-z\d])(?:c(?:at)?([0-5])|ts)[_ -]?(mean|high)(?![a-z\d])/;

/** Finds "nw415i2" or "c3_high" in the name of a file or column, whatever stands around it. */
export function gridName(text: string): GridName | null {
  const lower = text.toLowerCase();
  const [, name, heading, strength, speed, tideFt] = MEOW.exec(lower) ?? [];
  // High tide is 2 ft in the Gulf, and more where the tide's range is greater.
  const storm = name && parseStormId(`${heading}${strength}${speed}i${Math.min(Number(tideFt), 2)}`);
  if (storm) return { name, storm };
  const [, digit, tide] = MOM.exec(lower) ?? [];
  if (!Number(digit)) return null;
  return { name: `c${digit}_${tide}`, storm: { category: Number(digit) as Category, tide: tide as "mean" | "high" } };
}

/** Why a grid that SLOSH names rightly is of no use to a scenario; null for any other name. */
export function whyUnused(text: string): string | null {
  const lower = text.toLowerCase();
  const [meow, mom] = [MEOW.exec(lower), MOM.exec(lower)];
  if (meow?.[3] === "0" || (mom && !Number(mom[1]))) {
    return "It is a tropical storm (SLOSH's Category 0), and scenarios begin at Category 1.";
  }
  if (meow?.[2] !== "par") return null;
  return "It is for storms that move parallel to the coast, and a scenario needs a compass heading. The basin's MOM file includes them.";
}

/** Some basins use the second as well as the first. */
const DRY_MARKS = [99.9, 88.8];
const [LOWEST_FT, HIGHEST_FT] = [-30, 70];

export const LEVEL_ADVICE = `A level is from ${LOWEST_FT} to ${HIGHEST_FT} ft, or ${DRY_MARKS.join(" or ")} where the cell is dry. Export the file again.`;

/** Tenths of a foot or DRY_CELL; null for what is neither a level nor a mark for dry, such as -999. */
export function waterLevel(value: number, feetPerUnit = 1): number | null {
  const feet = value * feetPerUnit;
  if (feet >= LOWEST_FT && feet <= HIGHEST_FT) return Math.round(feet * 10);
  return DRY_MARKS.some((mark) => Math.abs(value - mark) < 0.01) ? DRY_CELL : null;
}

const [SPACE, RETURN, MINUS, POINT, ZERO] = [..." \r-.0"].map((text) => text.charCodeAt(0));
const MOST_DIGITS = 15;

/** The plain decimal between these bytes, or NaN. A basin holds millions, and making text of each is many times slower. */
export function decimalAt(bytes: Uint8Array, start: number, end: number): number {
  let [at, last] = [start, end];
  while (at < last && bytes[at] === SPACE) at++;
  while (last > at && (bytes[last - 1] === SPACE || bytes[last - 1] === RETURN)) last--;
  const sign = bytes[at] === MINUS ? -1 : 1;
  let [whole, digits, scale] = [0, 0, 0];
  for (at += sign < 0 ? 1 : 0; at < last; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      digits++;
      scale *= 10;
    } else if (bytes[at] === POINT && scale === 0) scale = 1;
    else return Number.NaN;
  }
  return digits > 0 && digits <= MOST_DIGITS ? (sign * whole) / (scale || 1) : Number.NaN;
}

// SLOSH exports its water both above the datum and above the ground, and the files do not say which.

export type Reference = SurgeBasin["measuredFrom"];

/** In tenths of a foot. On lower ground a depth and a surface look alike. */
const LEAST_TELLING_GROUND = 50;
/** With fewer wet cells of land, all might be deep by chance. */
const ENOUGH_CELLS = 100;

export function referenceInName(path: string): Reference | null {
  if (/\b(agl|above ground|inundation)\b/.test(phraseOf(path))) return "ground";
  return /\b(above datum|navd\d*|ngvd\d*)\b/.test(phraseOf(path)) ? "datum" : null;
}

/** A surface cannot lie below the ground that it wets, and at the water's edge a depth nearly always does. */
function referenceInFigures({ grids, topography }: GridFile): Reference | null {
  if (!topography) return null;
  let [wet, below] = [0, 0];
  for (const { levels } of grids) {
    for (let cell = 0; cell < levels.length; cell++) {
      if (topography[cell] < LEAST_TELLING_GROUND || levels[cell] === DRY_CELL || levels[cell] <= 0) continue;
      wet++;
      if (levels[cell] + LEAST_TELLING_GROUND / 2 < topography[cell]) below++;
    }
  }
  if (below > wet / 4) return "ground";
  return below === 0 && wet >= ENOUGH_CELLS ? "datum" : null;
}

/** Depths taken for a surface would leave flooded sites dry, so they are refused. Other doubts are returned. */
export function doubtsAbout(fileName: string, file: GridFile, chosen: Reference): string[] {
  const byFigures = referenceInFigures(file);
  const ofDepths =
    (byFigures === "ground" && "has water lower than the ground that it covers") ||
    (/\b(agl|above (the )?ground)\b/.test(phraseOf(file.says)) && "says that its water is above the ground");
  if (chosen === "datum" && ofDepths) {
    throw new InputError(
      `${fileName} ${ofDepths}, so its figures are depths. Import it as above the ground (--surge-above ground).`,
    );
  }
  const suggested = byFigures ?? referenceInName(fileName) ?? chosen;
  // The metres of a projection say nothing of the water.
  const words = `${fileName} ${file.says.replace(/^(COMPD_|PROJ|GEOG)CR?S\[.*?(VERT|$)/s, "")}`;
  return [
    suggested !== chosen &&
      `${fileName} is read as above the ${chosen}, but its ${byFigures ? "figures suggest" : "name suggests"} above the ${suggested}. Check how it was exported.`,
    chosen === "datum" && datumWarning(fileName, otherDatumIn(words)),
    /\bmet(er|re)s?\b/.test(phraseOf(words)) && `${fileName} speaks of metres, but is read as feet. Check its unit.`,
  ].flatMap((doubt) => doubt || []);
}
