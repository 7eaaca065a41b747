import type { GeoTIFFImage } from "geotiff";
import { FEET, HEIGHT_UNITS, METRES, phraseOf, type Unit, unitNamedIn } from "../units";

/** What a GeoTIFF says about the values of one band. */
export interface BandFacts {
  description: string;
  /** A stored value times `scale`, plus `offset`, is in its unit. */
  scale: number;
  offset: number;
  noData: number[];
  /** What its tags and its description give. That of its coordinates is no guide. */
  units: (Unit | undefined)[];
  /** The words for a unit that is no length. */
  otherUnit?: string;
  /** What its heights are measured from, if that is not NAVD 88. */
  otherDatum?: string;
  /** It has a colour or a name for each value, as classes do. */
  hasLegend: boolean;
}

/** With the EPSG codes of each unit, and of vertical systems in it. */
const LENGTHS: [words: RegExp, unit: Unit, factor: number, codes: number[]][] = [
  [/^((us|u s|survey|international|intl) )*(ft|foot|feet|ftus)\b/, FEET, 1, [9002, 9003, 6360, 8228, 5702]],
  [/^in(ch(es)?)?$/, FEET, 1 / 12, []],
  [/^(m|met(re|er)s?)\b/, METRES, 1, [9001, 5703, 7968]],
  [/^(dm|decimet)/, METRES, 0.1, []],
  [/^(cm|centimet)/, METRES, 0.01, [1033]],
  [/^(mm|millimet)/, METRES, 0.001, [1025]],
];
/** A speed, an area or a multiple, as in "ft/s", "m2" and "feet x 10". */
const NO_LENGTH = /[/*^²³]|\b(per|x ?\d+|times|s-1)\b/i;
/** Each with its EPSG codes, and its words in a file's name or description. */
const DATUMS: [name: string, codes: number[], words: RegExp][] = [
  ["NGVD 29", [5702, 7968, 5102], /\bngvd|national geodetic vertical/],
  ["NAVD 88", [5703, 6360, 8228, 5103], /\bnavd|north american vertical/],
  ["a level of the tide", [5714, 5100, 5866, 5869], /\b(mllw|mlw|mhhw|mhw|l?msl|mtl|mean sea level)\b/],
  ["a model of the geoid", [3855, 5773, 1027, 5171], /\begm ?(96|08|2008)/],
  ["the ellipsoid", [4979, 5030, 5019], /\bellipsoid(al)? heights?/],
];
/** The names under which programs keep each of these in GDAL's metadata. */
const ON_THE_UNIT = /^((z|vertical|elevation|depth)_?)?units?$/;
const ON_THE_DATUM = /datum|vert|title|description|unit/;
const ON_BLANKS = /^(nodatavalue|_fillvalue|missing_value)$/;
const PALETTE = 3;
export const USER_DEFINED = 32767;
/** Marks for no data that files use without saying so. A scale would bring them among real values. */
const USUAL_BLANKS = [-999, -9999, -32767, -32768];

/** The datum that codes or words name, unless it is NAVD 88, which the sites' heights are taken to be above. */
export function otherDatumIn(text: string, codes: readonly number[] = []): string | undefined {
  const known = codes.filter((code) => code && code !== USER_DEFINED);
  const [name] = DATUMS.find(([, own, words]) =>
    known[0] ? own.some((code) => known.includes(code)) : words.test(phraseOf(text)),
  ) ?? [known[0] && `the datum EPSG ${known[0]}`];
  return name && name !== "NAVD 88" ? name : undefined;
}

export const datumWarning = (fileName: string, datum: string | undefined): string | undefined =>
  datum &&
  `${fileName} is measured from ${datum}, but is read as if from NAVD 88. The two can differ by a foot or more: convert it with NOAA's VDatum, or allow for that.`;

/** The text of an element of GDAL's or ArcGIS's .aux.xml file. */
export function elementOf(xml: string, name: string): string | undefined {
  return RegExp(`<${name}(?: [^>]*)?>([^<]+)<`).exec(xml)?.[1].replaceAll("&quot;", '"').trim();
}

/** The texts of a raster's .aux.xml, .tfw, .prj and .tif.xml files. The first outranks its tags, as it does in GDAL. */
export type SideFiles = Record<"auxiliary" | "world" | "prj" | "description", string>;

type Metadata = Record<string, string | undefined>;

/** GDAL's metadata on a band and on its file, by names in lower case. */
async function metadataOf(image: GeoTIFFImage, sample: number, auxiliary: string): Promise<Metadata> {
  const title = await image.fileDirectory.loadValue("ImageDescription");
  const tags = { title, ...(await image.getGDALMetadata()), ...(await image.getGDALMetadata(sample)) };
  const otherBands = RegExp(`<PAMRasterBand band="(?!${sample + 1}").*?</PAMRasterBand>`, "gs");
  const beside = [...auxiliary.replace(otherBands, "").matchAll(/<(?:MDI key=")?(\w+)[^>]*>([^<]*)/g)];
  const entries = [...Object.entries(tags), ...beside.map(([, key, text]) => [key, text])];
  return Object.fromEntries(entries.map(([key, text = ""]) => [key.toLowerCase(), `${text}`.replace("\0", "").trim()]));
}

export async function bandFacts(name: string, image: GeoTIFFImage, band: number, sides: SideFiles): Promise<BandFacts> {
  const [said, keys] = [await metadataOf(image, band, sides.auxiliary), image.getGeoKeys() ?? {}];
  const saidOf = (key: RegExp): string[] => Object.keys(said).flatMap((each) => (key.test(each) && said[each]) || []);
  const description = said.description || said.long_name || said.title || "";
  const verticalCodes = [keys.VerticalCSTypeGeoKey, keys.VerticalDatumGeoKey].map(Number);
  const [vertical = ""] = /VERT_?CR?S\[.*/s.exec(`${said.srs} ${keys.PCSCitationGeoKey} ${sides.prj}`) ?? [];
  const ofDatum = [name, keys.VerticalCitationGeoKey, keys.GTCitationGeoKey, vertical, saidOf(ON_THE_DATUM)];

  const unitWords =
    said.unittype ||
    saidOf(ON_THE_UNIT)[0] ||
    elementOf(sides.description, "altunits") ||
    /UNIT\[(?:"|&quot;)([^"&]+)/.exec(vertical)?.[1];
  const unitCode = Number(keys.VerticalUnitsGeoKey ?? keys.VerticalCSTypeGeoKey);
  const [, unit, factor = 1] =
    LENGTHS.find(([words, , , codes]) =>
      unitWords ? words.test(phraseOf(unitWords)) && !NO_LENGTH.test(unitWords) : codes.includes(unitCode),
    ) ?? [];
  // With a vertical system, the scale and offset are kept as the third axis of the pixels.
  const [, , step] = (verticalCodes[0] && image.fileDirectory.getValue("ModelPixelScale")) || [];
  const [, , stored = 0, , , height = 0] = (step && image.fileDirectory.getValue("ModelTiepoint")) || [];
  const blanks = [image.getGDALNoData() ?? [], saidOf(ON_BLANKS), said.nodata_values?.split(" ")[band] ?? []].flat();
  return {
    description,
    scale: Number(said.scale || step || 1) * factor,
    offset: Number(said.offset || height - stored * (step ?? 0)) * factor,
    noData: [...blanks, ...USUAL_BLANKS].map((value) => Math.fround(Number(value))),
    units: [unit, unitInName(description)],
    otherUnit: unit ? undefined : (unitWords ?? (keys.VerticalUnitsGeoKey && `EPSG ${unitCode}`)),
    otherDatum: otherDatumIn(`${ofDatum} ${elementOf(sides.description, "altdatum")}`, verticalCodes),
    hasLegend:
      image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE ||
      /<(CategoryNames|ColorTable)|<Type>2</.test(sides.auxiliary) ||
      !!said.flag_meanings,
  };
}

export const USGS_ELEVATION = /^usgs_(1|13|2|1m|one_meter)_/i;

export function unitInName(name: string): Unit | undefined {
  // "3 m" and "one meter" are the size of a pixel, and "ftUS" belongs to the projection.
  const sizes = /(?<!cat(egory)?[ _-]?|\d)(\d+|one)[ _-]?(m|met(er|re)s?|ft|f(oo|ee)t)(?![a-z])|ftus/gi;
  return USGS_ELEVATION.test(name) ? METRES : unitNamedIn(name.replace(sizes, ""), HEIGHT_UNITS);
}
