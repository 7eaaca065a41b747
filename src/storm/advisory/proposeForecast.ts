import type { Direction, Forecast } from "../../domain/forecast";
import { formatPercent } from "../../domain/format";
import type { Advisory, SurgeBasin } from "../../domain/hazards";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { FITTED_SPEEDS_MPH } from "../estimate/surgeModel";
import { ABOVE_ANY_SURGE_FT } from "../floodRule";
import { type Approach, worstApproach } from "./approach";
import { categoryChances, chanceBelowHurricane } from "./categoryChances";
import { errorSpread, LAST_ERROR_HOUR } from "./forecastErrors";
import { motionChances } from "./motionChances";
import { fixesOf, timeAt } from "./track";

export interface Proposal {
  approach: Approach<Site> & { time: string };
  /** null when the storm never comes near, or has no forecast. */
  likely: { forecast: Forecast; direction: Direction; speedMph: number } | null;
  notes: string[];
}

const FAST_SPEEDS_MPH = [25, 35];
/** A full forecast runs to five days from the hour on which it is based, three hours before it is issued. */
const FULL_FORECAST_HOURS = LAST_ERROR_HOUR - 6;

/** The speeds that the surge is known for, then faster ones so that a fast storm is never passed off as a slow one. */
function speedChoices(basins: readonly SurgeBasin[]): number[] {
  const loaded = new Set(basins.flatMap(({ grids }) => grids.flatMap(({ storm }) => storm.speedMph ?? [])));
  const known = loaded.size > 1 ? [...loaded].sort((a, b) => a - b) : FITTED_SPEEDS_MPH;
  return [...known, ...FAST_SPEEDS_MPH.filter((mph) => mph >= known[known.length - 1] + 10)];
}

/** Where surge matters: evacuating sites known to be low, or failing that any that there are. */
function sitesAtStake(sites: readonly Site[]): readonly Site[] {
  const evacuating = sites.filter((site) => site.role === "evacuating");
  const low = evacuating.filter((site) => (site.groundFt ?? Infinity) < ABOVE_ANY_SURGE_FT);
  const mostHaveHeights = evacuating.filter((site) => site.groundFt !== undefined).length * 2 > evacuating.length;
  return [mostHaveHeights ? low : [], evacuating].find((group) => group.length > 0) ?? sites;
}

/** What the advisory means for these sites, or null if there are none. */
export function proposeForecast(advisory: Advisory, inputs: Pick<Inputs, "sites" | "surge">): Proposal | null {
  if (inputs.sites.length === 0) return null;
  const fixes = fixesOf(advisory);
  const found = worstApproach(fixes, sitesAtStake(inputs.sites));
  const approach = { ...found, time: timeAt(advisory, found.hours) };
  const lastHour = fixes[fixes.length - 1].hours;

  const notes: string[] = [];
  if (advisory.dissipates) {
    notes.push(
      `The storm is forecast to dissipate or be absorbed; its track ends ${Math.round(lastHour)} hours ahead.`,
    );
  } else if (lastHour < FULL_FORECAST_HOURS) {
    notes.push(`The forecast ends only ${Math.round(lastHour)} hours ahead. Check that the whole advisory was copied.`);
  }
  if (!advisory.dissipates && found.kind === "nearest" && found.hours === lastHour) {
    notes.push("The storm is still coming closer when the forecast ends. Check the next advisory.");
  }
  if (!found.near || fixes.length < 2) return { approach, likely: null, notes };

  const spreadKt = errorSpread(fixes[0].windKt, found.hours).intensityKt;
  const weak = Math.round(chanceBelowHurricane(found.windKt, spreadKt) * 100) / 100;
  if (weak >= 0.05) {
    const chance = formatPercent(Math.min(weak, 0.99));
    notes.push(`The chance that it is weaker than a hurricane by then is ${chance}. That is counted as Category 1.`);
  }
  const { direction, speedMph, ...motion } = motionChances(fixes, found.hours, speedChoices(inputs.surge));
  const forecast = { categories: categoryChances(found.windKt, spreadKt), ...motion };
  return { approach, likely: { forecast, direction, speedMph }, notes };
}
