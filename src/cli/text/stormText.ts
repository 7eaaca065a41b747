import { siteNamer } from "../../analysis/siteIndex";
import { SURGE_COLUMNS, WIND_COLUMNS, windColumn } from "../../analysis/tables/ownWord";
import { orderOf } from "../../dispatch/order";
import { shorten } from "../../domain/format";
import type { Advisory } from "../../domain/hazards";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { surgeComparisons } from "../../storm/assessThreat";
import { compareWinds } from "../../storm/official/windTable";
import { section, textTable } from "./layout";

const MOST_OF_A_KIND = 5;
const LONGEST_NAME = 60;

function windLines(inputs: Inputs, advisory: Advisory): string[] {
  const nameOf = siteNamer(inputs.sites);
  const groups: [string, Site[]][] = [
    ["Receiver", inputs.sites.filter(({ role }) => role === "receiving")],
    ["Staging area", inputs.sites.filter(({ role }) => role === "staging")],
    ["Shelters", orderOf(inputs).sites.flatMap(({ site, goes }) => (goes ? [] : [site]))],
  ];
  const wind = windColumn(advisory, ({ site }: { site: Site; kind: string }) => site);
  const rows = groups.flatMap(([kind, sites]) =>
    sites
      .map((site) => ({ site, kind }))
      .sort((a, b) => Number(wind.value(b)) - Number(wind.value(a)))
      .slice(0, MOST_OF_A_KIND),
  );
  return textTable({
    rows,
    columns: [
      { title: "Site", isList: true, value: ({ site }) => shorten(nameOf(site.id), LONGEST_NAME) },
      { title: "", value: ({ kind }) => kind },
      wind,
    ],
  });
}

/** The chances of wind, and NHC's own figures beside Highground's. Nothing without an advisory. */
export function stormText(inputs: Inputs): string[] {
  const { advisory, sites } = inputs;
  if (!advisory) return [];
  return [
    ...section("Chances of wind at the windiest sites of each kind; --json lists all", windLines(inputs, advisory)),
    ...section(
      `NHC's peak surge above ground, from public advisory ${advisory.peakSurge?.number}`,
      textTable({ columns: SURGE_COLUMNS, rows: surgeComparisons(inputs) }),
    ),
    ...section(
      `NHC's wind probabilities, number ${advisory.windTable?.number}`,
      textTable({ columns: WIND_COLUMNS, rows: compareWinds(advisory, sites) }),
    ),
  ];
}
