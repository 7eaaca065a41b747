import { InvalidArgumentError, type Option } from "commander";
import type { ZoneRules } from "../../domain/floodMaps";
import { CATEGORIES } from "../../domain/forecast";
import { HEIGHT_UNITS } from "../../import/units";
import { zoneName } from "../../storm/zones/zoneNames";
import { inGroup, many, option } from "./values";

function zoneCategories(text: string): ZoneRules["categories"] {
  const entries = text.split(",").map((entry) => {
    const [name, value = ""] = entry.split("=").map((part) => part.trim());
    const [zone, category] = [zoneName(name), CATEGORIES.find((each) => String(each) === value)];
    if (zone && (category || value === "never")) return [zone, category ?? null] as const;
    throw new InvalidArgumentError(`Write "${entry}" as a zone and a category from 1 to 5 or "never", such as A=1.`);
  });
  return Object.fromEntries(entries);
}

export function floodMapOptions(): Option[] {
  const units = HEIGHT_UNITS.map(({ label }) => label);

  return inGroup("Evacuation zones and rasters", [
    many("--zones <FILE>", "evacuation zones (a shapefile or its zip, KML, KMZ, GeoJSON, TopoJSON or ArcGIS JSON)"),
    option("--zone-field <NAME>", "the field that names the zone, where that is not evident"),
    option(
      "--zone-categories <LIST>",
      "the storm that empties each zone: A=1,B=2 or F=never (by default, as the file says or else by its letter)",
      zoneCategories,
    ),
    many("--evacuate-zone <ZONE>", "order this whole zone out"),
    many("--ground <FILE>", "ground heights for the sites that have none (a GeoTIFF, or a folder of them)"),
    option("--ground-unit <UNIT>", "the unit of --ground, where the file does not say").choices(units),
    option("--replace-heights", "let --ground replace the sites' own heights too"),
    many("--water <[CATEGORY=]FILE>", "one category's water (a GeoTIFF, or a folder of NHC's risk maps)"),
    option("--water-above <LEVEL>", "ground for depths, datum for the water's surface").choices(["datum", "ground"]),
    option("--water-unit <UNIT>", "the unit of --water, where the file does not say").choices(units),
    option("--list-unassessed", "name every site whose flooding is not assessed"),
  ]);
}
