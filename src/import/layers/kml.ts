import type { Folder, Root } from "@tmcw/togeojson";
import { InputError } from "../../domain/inputError";
import { type Layer, layerOf, type MapFeature, withFolder } from "./layer";

const STYLING = /^(style(Url|Hash|MapHash)|stroke(-.*)?|fill(-.*)?|icon(-.*)?|label-.*|visibility|open)$/;
const TABLE_ROW = /<t[dh][^>]*>([^<]+)<\/t[dh]>\s*<td[^>]*>([^<]*)<\/td>\s*<\/tr>/gi;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
/** The elements by which a document shows what it does not hold. */
const NOT_HELD = [
  ["NetworkLink", "links to a map on the web or in another file"],
  ["NetworkLinkControl", "gives changes to a map that it does not hold"],
  ["GroundOverlay", "shows a picture of a map"],
];
/** What else it may say of its placemarks. */
const UNHEEDED: [mark: RegExp, note: string][] = [
  [/<visibility>\s*(0|false)/, "It marks some of its parts as hidden, and they are read like the others."],
  [/<(gx:)?Time(Span|Stamp)\b/, "It gives times for some of its shapes, and all are read, whatever their times."],
];

const plain = (html: string): string => html.replace(/&(\w+);/g, (all, name) => ENTITIES[name] ?? all).trim();

/** ArcGIS writes a placemark's fields into its description, as an HTML table of names and values. */
function withFields(feature: MapFeature): MapFeature {
  const { description, ...own } = feature.properties ?? {};
  const text = String(description?.value ?? description ?? "");
  const listed = [...text.matchAll(TABLE_ROW)].map(([, name, value]) => [
    plain(name),
    plain(value).replace(/^<Null>$/, ""),
  ]);
  const described = listed.length > 0 || !text ? listed : [["description", text]];
  const kept = Object.entries(own).filter(([key]) => !STYLING.test(key));
  return { ...feature, properties: Object.fromEntries([...kept, ...described]) };
}

/** The library gives the frame of a picture or of a link as a polygon, which it marks. */
function featuresIn({ children }: Root | Folder, folder?: unknown): MapFeature[] {
  return children.flatMap((child) => {
    if (child.type === "folder") return featuresIn(child, child.meta.name);
    return child.properties?.["@geometry-type"] ? [] : withFolder(child, folder);
  });
}

/** What Google Earth reads as it was meant, and the library would not. */
const REWRITES: [RegExp, string][] = [
  [/<(\/?)kml:/g, "<$1"],
  // The library would make 0 of a blank in a field of numbers.
  [/(<SimpleField\s[^>]*?)type=("\w*"|'\w*')/g, "$1"],
];

/** A space beside a comma is forgiven. The library would pass over a corner that it cannot read, and cut the shape. */
function tidyPositions(name: string, list: string): string {
  const tight = list.replace(/\s*,\s+|\s+,/g, ",");
  const broken = tight.split(/\s+/).find((position) => !/^(([-+.\de]+,){1,2}[-+.\de]+,?)?$/i.test(position));
  if (broken) throw new InputError(`${name} has a broken position, "${broken.slice(0, 40)}". Export it again.`);
  return tight;
}

export async function openKml(name: string, text: string, notes: string[]): Promise<Layer> {
  // A worker has no DOMParser of its own.
  const [{ kmlWithFolders }, { DOMParser }] = await Promise.all([import("@tmcw/togeojson"), import("@xmldom/xmldom")]);
  const tidy = REWRITES.reduce((all, [found, put]) => all.replace(found, put), text.trimStart()).replace(
    /(?<=<coordinates>)[^<]+(?=<)/g,
    (list) => tidyPositions(name, list),
  );
  // Some programs use the xsi prefix without declaring it.
  const parser = new DOMParser({ onError() {}, xmlns: { xsi: "http://www.w3.org/2001/XMLSchema-instance" } });
  let document: ReturnType<typeof parser.parseFromString>;
  try {
    document = parser.parseFromString(tidy, "text/xml");
  } catch {
    throw new InputError(`${name} is KML, but damaged or cut short. Download or save it again.`);
  }
  const features = featuresIn(kmlWithFolders(document)).map(withFields);
  const [, shown] = NOT_HELD.find(([element]) => document.getElementsByTagName(element).length > 0) ?? [];
  if (features.length === 0 && shown)
    throw new InputError(`${name} only ${shown}. Download that map's own shapes, as KML or KMZ.`);
  const title = document.getElementsByTagName("name")[0]?.textContent?.trim();
  notes.push(...UNHEEDED.flatMap(([mark, note]) => (mark.test(tidy) ? note : [])));
  return layerOf(
    { name, format: "kml", title, gap: shown && `${name} also ${shown}, which is not read.`, notes },
    features,
  );
}
