export interface Unit {
  label: string;
  /** To the unit that the planner works in. */
  factor: number;
  /** As typed in a header or beside a number. */
  words: readonly string[];
}

const FEET_PER_METRE = 1 / 0.3048;
const METRES_PER_MILE = 1609.344;
const METRE_WORDS = ["m", "metre", "metres", "meter", "meters"];

export const FEET: Unit = { label: "feet", factor: 1, words: ["ft", "feet", "foot", "'"] };
export const METRES: Unit = { label: "metres", factor: FEET_PER_METRE, words: METRE_WORDS };
export const HEIGHT_UNITS = [FEET, METRES];

export const DISTANCE_UNITS: Unit[] = [
  { label: "miles", factor: 1, words: ["mi", "mile", "miles"] },
  {
    label: "kilometres",
    factor: 1000 / METRES_PER_MILE,
    words: ["km", "kms", "kilometre", "kilometres", "kilometer", "kilometers"],
  },
  { label: "metres", factor: 1 / METRES_PER_MILE, words: METRE_WORDS },
];

export const TIME_UNITS: Unit[] = [
  { label: "minutes", factor: 1, words: ["min", "mins", "minute", "minutes"] },
  { label: "hours", factor: 60, words: ["h", "hr", "hrs", "hour", "hours"] },
  { label: "seconds", factor: 1 / 60, words: ["s", "sec", "secs", "second", "seconds"] },
];

export const FRACTION: Unit = { label: "fraction of 1", factor: 1, words: ["fraction"] };
export const PERCENT: Unit = { label: "percent", factor: 0.01, words: ["%", "percent", "pct", "percentage"] };
export const PROBABILITY_UNITS = [FRACTION, PERCENT];

export const DEGREES: Unit = { label: "degrees", factor: 1, words: ["deg", "degrees", "dd", "°", "north", "east"] };
export const DEGREES_WEST: Unit = { label: "degrees west", factor: -1, words: ["west", "w"] };
export const WEB_MERCATOR: Unit = { label: "Web Mercator metres", factor: 1, words: ["mercator"] };

export const DOLLARS: Unit = { label: "dollars", factor: 1, words: ["$", "usd", "dollar", "dollars"] };

export const UNITS = [...HEIGHT_UNITS, ...DISTANCE_UNITS, ...TIME_UNITS, ...PROBABILITY_UNITS, DEGREES, DOLLARS];

/** For work that a national list would repeat on the same texts for every row and site. */
export function cached<Value>(work: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.size > 50_000) known.clear();
    if (!known.has(text)) known.set(text, work(text));
    return known.get(text) as Value;
  };
}

/** Splits a header into lower-case words: "groundHeight_(ft)" gives ground, height, ft. */
export const wordsOf = cached((text): readonly string[] => {
  const spaced = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+|[%$°]/gu) ?? [];
});

export const phraseOf = (text: string): string => wordsOf(text).join(" ");

export function unitNamedIn(text: string, units: readonly Unit[]): Unit | undefined {
  const words = wordsOf(text.replace(/\b[ap]\.m\b/gi, ""));
  // The later units are the less usual ones, so "degrees west" is not taken for plain degrees.
  return units.findLast((unit) => unit.words.some((word) => words.includes(word)));
}
