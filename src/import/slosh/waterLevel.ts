import { DRY_CELL } from "../../domain/hazards";

const DRY_MARK = 99.9;
const [LOWEST_FT, HIGHEST_FT] = [-30, 90];

export const LEVEL_ADVICE = `A level is from ${LOWEST_FT} to ${HIGHEST_FT} ft, or ${DRY_MARK} where the cell is dry. Export the file again.`;

/** Tenths of a foot or DRY_CELL; null for what is neither a level nor the mark for dry, such as -999. */
export function waterLevel(value: number, feetPerUnit = 1): number | null {
  if (Math.abs(value - DRY_MARK) < 0.01) return DRY_CELL;
  const feet = value * feetPerUnit;
  return feet >= LOWEST_FT && feet <= HIGHEST_FT ? Math.round(feet * 10) : null;
}
