import { type Unit, unitNamedIn, wordsOf } from "./units";

export interface Field {
  label: string;
  /** The headers that mean it, the best first. Case, spaces, punctuation and a unit do not matter. */
  names: readonly string[];
  /** The first is the default. */
  units?: readonly Unit[];
  /** Any words may stand before it, as in "Primary County", but those that make it somebody else's. */
  endsHeader?: boolean;
}

export type Fields<Key extends string = string> = Record<Key, Field>;

export interface Column {
  index: number;
  /** A unit's label; absent where neither the header nor the user names one. */
  unit?: string;
}

export type Columns<Key extends string = string> = Partial<Record<Key, Column>>;
/** The user's corrections; null takes a column away. */
export type ColumnChoices = Record<string, Column | null>;

const FILLER = /^(in|of|the|number|no|num|count|decimal|desc|description|full|88|29|(navd|ngvd|nad|wgs)\d*)$/;
const IN_FULL = new Map([
  ["nm", "name"],
  ["cnty", "county"],
]);

/** Words for the site itself. They say nothing before or after a header: "Facility County", "Latitude of site". */
const THE_SITE =
  "(facility|facilities|fac|hospital|hosp|provider|prov|site|feature|location|place|building|campus|clinic|center|institution|properties|attributes|geometry|nursing home|organization|org|entity|physical|phys|primary|main|official|s)";
const OF_THE_SITE = new RegExp(`^(${THE_SITE} )+| of (the )?${THE_SITE}$`, "g");
const IN_BRACKETS = new RegExp(`(?<=\\w ?)\\(${THE_SITE}\\)`, "i");
/** "Mailing City" and "Owner Name" are not the site's. */
const OF_ANOTHER =
  /\b(mail\w*|billing|owner\w*|operator|admin\w*|ceo|director|manager|corporate|parent|chain|system|network|vendor|alt\w*|former|previous|nearest|origin|dest\w*|from|to|fax|e ?mail|web\w*|ip|out|by|per|in)\b/;
/** Too short or too common to tell by: "Beds in Hospital" is no name. */
const ONLY_WHOLE = /^(..?|hosp(ital)?|facility|site|nursing home|organization|resource|title|label|street)$/;
/** Before "Name", these are what is named. */
const NAMED =
  /\b(county|parish|city|town|state|region|district|street|contact|first|last|user|unit|ward|department|bed|measure|metric|scenario|storm|map|file|layer|zone|basin|type|class)\b/;

/** The spellings under which a header is looked up, the most literal first. */
function spellingsOf(header: string, field: Field): string[] {
  const words = wordsOf(header.replace(IN_BRACKETS, "")).map((word) => IN_FULL.get(word) ?? word);
  const unitWords = field.units?.flatMap((unit) => unit.words) ?? [];
  const bare = (list: readonly string[]): string[] =>
    list.filter((word) => !unitWords.includes(word) && !FILLER.test(word));
  // A remark in brackets may go only if it does not change the meaning, as "Beds (ICU)" would.
  const unbracketed = field.units ? [bare(wordsOf(header.replace(/[([].*[)\]]/, "")))] : [];
  return [words, bare(words), ...unbracketed].map((list) => list.join(" "));
}

/** Lower is better: the header as it stands, then without words for the site, then by how it ends. */
function rankOf(header: string, field: Field, byEnding = field.endsHeader): number {
  const spellings = spellingsOf(header, field);
  const rankAmong = (texts: string[]): number => {
    const tight = texts.map((text) => text.replaceAll(" ", ""));
    return field.names.findIndex((name) => tight.includes(name.replaceAll(" ", "")));
  };
  const endsIn = (name: string): boolean =>
    !ONLY_WHOLE.test(name) &&
    spellings.some((text) => text.endsWith(name.length > 5 ? name : ` ${name}`)) &&
    !(name.endsWith("name") && NAMED.test(spellings[0].slice(0, -name.length)));
  const ranks = [
    rankAmong(spellings),
    rankAmong(spellings.map((text) => text.replace(OF_THE_SITE, ""))),
    byEnding && !OF_ANOTHER.test(spellings[1]) ? field.names.findIndex(endsIn) : -1,
  ];
  const tier = ranks.findIndex((rank) => rank >= 0);
  return tier < 0 ? Number.POSITIVE_INFINITY : tier * field.names.length + ranks[tier];
}

/** Not by its ending, or a cell such as "Texas City" would pass for a header. */
export function isHeaderOf(header: string, fields: readonly Field[]): boolean {
  return header.length < 60 && fields.some((field) => Number.isFinite(rankOf(header, field, false)));
}

export function findColumns<Key extends string>(
  headers: readonly string[],
  fields: Fields<Key>,
  choices: ColumnChoices = {},
): Columns<Key> {
  const columns: Columns<Key> = {};
  const taken = new Set(Object.values(choices).map((column) => column?.index));
  for (const key of Object.keys(fields) as Key[]) {
    const field = fields[key];
    const chosen = choices[key];
    if (chosen === null) continue;
    const ranks = headers.map((header, index) => (taken.has(index) ? Number.POSITIVE_INFINITY : rankOf(header, field)));
    const index = chosen?.index ?? ranks.indexOf(Math.min(...ranks, Number.MAX_VALUE));
    if (headers[index] === undefined) continue;
    taken.add(index);
    const unit = chosen?.unit ?? unitNamedIn(headers[index], field.units ?? [])?.label;
    columns[key] = { index, ...(unit && { unit }) };
  }
  return columns;
}

/** `names` are parted by commas. */
export const field = (label: string, names: string, units?: Field["units"]): Field => ({
  label,
  names: names.split(", "),
  units,
});
