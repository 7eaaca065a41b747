import { InvalidArgumentError, type Option } from "commander";
import { SETTING_ROWS } from "../../domain/settings";
import { ROLES } from "../../domain/site";
import { LANDFALL_FLAGS } from "../../library/flags";
import { advisoryOptions } from "./advisoryFlags";
import { categoryChances, directionChances, speedChances } from "./chances";
import { floodMapOptions } from "./floodMapFlags";
import { roadOptions } from "./roadFlags";
import { rowOptions } from "./rowFlags";
import { inGroup, items, many, numberIn, option, path, paths, repeated } from "./values";

const FILES = "Input files:";
const FLOODING = "Flooding:";
const SITES = "Sites:";

function withPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (!name)
    throw new InvalidArgumentError("Write a name, an equals sign and a value, as the error that asked for it shows.");
  return { ...earlier, [name.trim().toLowerCase()]: value.trim() };
}

function withCounty(text: string, earlier?: Record<string, string>): Record<string, string> {
  if (ROLES.some((role) => text.endsWith(`=${role}`))) return withPair(text, earlier);
  throw new InvalidArgumentError(
    "Write a county and its role, such as Galveston=evacuating or 'Orange, TX=receiving'.",
  );
}

function readingOptions(): Option[] {
  return inGroup("Bed polls and other tables", [
    many("--update <FILE>", "a bed poll or other update of the sites", paths),
    many("--answer <QUESTION=ANSWER>", "what a table leaves open, as its error shows", withPair),
    option("--confirm", "accept figures that look wrong, such as a count that collapses"),
    many("--sheet <NAME>", "read only this sheet of a workbook"),
    option("--skip-rows", "go on without the rows of sites, updates and distances that cannot be used"),
    many("--county <NAME=ROLE>", "take this county's rows from a list with no roles", withCounty),
  ]);
}

function moves(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const pairs = items(text).map((item) => item.split("=").map((side) => side.trim()));
  if (pairs.some((pair) => pair.length !== 2))
    throw new InvalidArgumentError("Write OLD=NEW, such as nonCritical=stretcher.");
  return { ...earlier, ...Object.fromEntries(pairs) };
}

function fleetOptions(): Option[] {
  return inGroup("Fleet", [
    option("--vehicles <FILE>", "table of vehicle types", path),
    option("--classes <FILE>", "table of patient classes, the most acute first", path),
    option("--mixed-fleet", "an assumed fleet of five types for five classes, with second trips in 12 hours"),
    option("--move-patients <OLD=NEW>", "where a workspace's patients go when their class is gone", moves),
    option("--move-beds <OLD=NEW>", "the same for a kind of bed", moves),
  ]);
}

function file(flag: string, meaning: string, group = FILES): Option {
  return option(`${flag} <FILE>`, meaning, path).helpGroup(group);
}

function flooding(flag: string, meaning: string): Option {
  return option(flag, meaning).helpGroup(FLOODING);
}

function siteList(flag: string, meaning: string): Option {
  return many(`${flag} <ID>`, `${meaning}`).helpGroup(SITES);
}

function share(flag: string, meaning: string): Option {
  return option(
    `${flag} <FRACTION>`,
    `where counts are assumed: ${meaning}`,
    numberIn({ label: "The share", min: 0, max: 1 }),
  ).helpGroup(SITES);
}

export function threatOptions(): Option[] {
  const threshold = numberIn({ label: "The flood threshold", min: 0, max: 100 });
  return [
    file("--sites", "table of sites (CSV, a workbook, GeoJSON, KML or a shapefile)"),
    file("--workspace", "start from a workspace saved by the dashboard").conflicts("sites"),
    flooding("--slosh <DIR>", "a basin's SLOSH grids, as a folder or zip; may be repeated").argParser(repeated),
    flooding("--surge-above <LEVEL>", "what the grids measure from").choices(["datum", "ground"]),
    flooding("--categories <LIST>", "3,4,5 (the default) or 3=0.2,4=0.5,5=0.3").argParser(categoryChances),
    flooding("--directions <LIST>", "nw,wnw or nw=0.7,wnw=0.3").argParser(directionChances),
    flooding("--speeds <LIST>", "mph: 5,10,15 (the default) or 5=0.4,10:mean=0.6").argParser(speedChances),
    ...advisoryOptions().map((each) => each.helpGroup(FLOODING)),
    flooding("--category-up", "give each category the chance of the one below"),
    flooding("--flood-rule <RULE>", "when a site floods").choices(["above-ground", "hand"]),
    flooding("--flood-threshold <FEET>", "the flood rule's threshold").argParser(threshold),
    file("--river", "river stages by site and scenario", FLOODING),
    flooding("--hazard <WATER>", "with --river the default is both").choices(["surge", "river", "both"]),
    siteList("--evacuate", "evacuate this site regardless"),
    siteList("--shelter", "shelter this site in place"),
    ...readingOptions(),
    ...floodMapOptions(),
    ...fleetOptions(),
    ...roadOptions(),
  ];
}

export function inputOptions(): Option[] {
  const generator = [
    "slosh",
    "water",
    "categories",
    "directions",
    "speeds",
    "categoryUp",
    "floodRule",
    "floodThreshold",
  ];
  return [
    ...threatOptions(),
    file("--scenarios", "table of scenarios, in place of a forecast").conflicts([...generator, ...LANDFALL_FLAGS]),
    file("--distances", "distances or drive times, as a list, a matrix or a routing service's answer"),
    siteList("--force-open", "open this staging area"),
    siteList("--rule-out", "keep this staging area closed"),
    share("--patient-share", "beds that hold a patient"),
    share("--critical-patient-share", "patients who are of the most acute class"),
    share("--free-bed-share", "a receiver's beds that are free"),
    share("--critical-bed-share", "free beds that are for that class"),
  ];
}

export function distancesOptions(): Option[] {
  const files = inputOptions().filter(({ long }) =>
    /^--(sites|workspace|distances|vehicles|classes|answer|confirm|sheet|skip-rows|county)$/.test(long ?? ""),
  );
  return [...files, ...roadOptions(), ...rowOptions({ detour: SETTING_ROWS.detour })];
}

export function sitesOptions(): Option[] {
  const own =
    /^--(sites|workspace|zones|zone-field|zone-categories|(ground|water)(-[a-z]+)?|replace-heights|slosh|surge-above|[a-z-]+-share)$/;
  return [...inputOptions().filter(({ long }) => own.test(long ?? "")), ...readingOptions(), ...fleetOptions()];
}
