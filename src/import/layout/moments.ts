import { isRealDay } from "../../domain/wallTime";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MONTH =
  "(?<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const DAY = "(?<day>[0-3]?\\d)(?:st|nd|rd|th)?";
const DATES = [
  "(?<year>20\\d\\d)[-/._ ]?(?<month>[01]\\d)[-/._ ]?(?<day>[0-3]\\d)",
  "(?<year>20\\d\\d)[-/.](?<month>[01]?\\d)[-/.](?<day>[0-3]?\\d)",
  "(?<day>[0-3]?\\d)\\.(?<month>[01]?\\d)\\.(?<year>(?:20)?\\d\\d)",
  "(?<first>[0-3]?\\d)[-/](?<second>[0-3]?\\d)[-/](?<year>(?:20)?\\d\\d)",
  "(?<first>[0-3]?\\d)/(?<second>[0-3]?\\d)",
  `(?<year>20\\d\\d)[- ]${MONTH}[- ]${DAY}(?!:)`,
  `(?<![a-z:])${DAY}[- ]?${MONTH}(?![a-z])(?:,?[- ](?<year>(?:20)?\\d\\d)(?!:))?`,
  `(?<![a-z])${MONTH}\\.?[-_ ]?${DAY}(?:,? (?<year>20\\d\\d))?`,
].map((pattern) => new RegExp(`(?<!\\d)${pattern}(?!\\d)`, "i"));
const WHOLE_DATE = /(?<![\d/-])(20\d\d([-/])\d\d?\2\d\d?|\d\d?([-/])\d\d?\3(20)\d\d)(?![\d/-])/;
const CLOCK = /(?<!\d)T?(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d+)?)?Z?\s*(?:([ap])\.?m\b\.?)?|\s*([ap])\.?m\b\.?)/i;
const MILITARY = /(?<!\d)([01]\d|2[0-3])([0-5]\d)(?!\d)/;
const WEEKDAY = /\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b/gi;
/** A leap year, for dates that give none. */
const ANY_YEAR = 2000;

export const MILLISECONDS_IN_A_DAY = 86_400_000;

export interface Moment {
  /** Milliseconds, for putting in order only: no time zone is applied. */
  at: number;
  hasYear: boolean;
  hasDate: boolean;
  /** It is written as one, but no calendar or clock has it: 31 September, or 25:00. */
  isImpossible?: boolean;
  /** The text without it. */
  rest: string;
}

function dateIn(text: string, dayFirst: boolean): Moment | null {
  for (const pattern of DATES) {
    const found = pattern.exec(text);
    if (!found?.groups) continue;
    const { year, first, second } = found.groups;
    const turned = dayFirst || Number(first) > 12;
    const { month = turned ? second : first, day = turned ? first : second } = found.groups;
    const index = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.slice(0, 3).toLowerCase());
    // With its year and its month's name, even the 32nd is meant as a date.
    if ((index < 0 || index > 11 || Number(day) < 1 || Number(day) > 31) && !(year && /\D/.test(month))) continue;
    const fullYear = ANY_YEAR + (Number(year ?? 0) % 100);
    const rest = text.replace(found[0], " ").replace(WEEKDAY, " ");
    const isImpossible = !isRealDay(fullYear, index + 1, Number(day));
    return { at: Date.UTC(fullYear, index, Number(day)), hasYear: !!year, hasDate: true, isImpossible, rest };
  }
  return null;
}

const UNDATED = { at: 0, hasYear: false, hasDate: false };
const DATED = { hasYear: true, hasDate: true };

/** The date, the time of day or both that a text holds. 8/9 is in August, unless `dayFirst`. */
export function momentIn(text: string, dayFirst = false): Moment | null {
  if (!/\d/.test(text)) {
    const [words, morning] = /\b(am|morning)\b|\b(?:pm|afternoon|evening)\b/i.exec(text) ?? [];
    return words ? { ...UNDATED, at: morning ? 0 : MILLISECONDS_IN_A_DAY / 2, rest: text.replace(words, " ") } : null;
  }
  // A spreadsheet's count of days, left without its format.
  if (/^4[4-9]\d{3}(\.\d+)?$/.test(text))
    return { ...DATED, at: Date.UTC(1899, 11, 30) + Number(text) * MILLISECONDS_IN_A_DAY, rest: "" };
  // ArcGIS counts milliseconds.
  if (/^1\d{12}$/.test(text)) return { ...DATED, at: Number(text), rest: "" };
  const [shape] = WHOLE_DATE.exec(text) ?? [];
  if (shape && !dateIn(shape, dayFirst)?.hasYear)
    return { ...DATED, at: 0, isImpossible: true, rest: text.replace(shape, " ") };
  const date = dateIn(text, dayFirst);
  const rest = date?.rest ?? text;
  const clock = CLOCK.exec(rest) ?? MILITARY.exec(rest);
  if (!clock) return date;
  const half = (clock[4] ?? clock[5])?.toLowerCase();
  const hour = half ? (Number(clock[1]) % 12) + (half === "p" ? 12 : 0) : Number(clock[1]);
  const seconds = (hour * 60 + Number(clock[2] ?? 0)) * 60 + Number(clock[3] ?? 0);
  const day = date ?? UNDATED;
  const isImpossible = date?.isImpossible || seconds > 86_400 || Number(clock[2]) > 59;
  return { ...day, isImpossible, at: day.at + seconds * 1000, rest: rest.replace(clock[0], " ") };
}

/** Whether these dates put the day before the month, as one such as 30/8 shows. */
export function areDayFirst(texts: readonly string[]): boolean {
  return texts.some((text) => /(?<![\d/-])(1[3-9]|2\d|3[01])[/-](0?\d|1[0-2])(?!\d)/.test(text));
}

/** The items that share the latest moment; all of them, unless each has one and they can be compared. */
export function newest<Item>(items: readonly Item[], momentOf: (item: Item) => Moment | null | undefined): Item[] {
  const moments = items.map(momentOf);
  const [first] = moments;
  if (!moments.every((each) => each && each.hasYear === first?.hasYear && each.hasDate === first?.hasDate))
    return [...items];
  const latest = moments.reduce((most, each) => Math.max(most, each?.at ?? 0), 0);
  return items.filter((_, index) => moments[index]?.at === latest);
}
