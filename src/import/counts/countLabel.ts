import { momentIn } from "../layout/moments";
import { namesOf, type Table } from "../table";
import { cached, wordsOf } from "../units";
import { type CareUnit, firstRule, MEASURE_BY_WORDS, type Measure, UNIT_BY_WORDS } from "./rules";
import { type Sense, termsOf } from "./vocabulary";

/** What a header, a title or a cell of a "Bed type" column says, word by word. */
export interface CountLabel {
  measure?: Measure;
  unit?: CareUnit | "nonIcu" | "specialty";
  age?: "adult" | "child";
  /** What tells it from another column of the same unit, as "micu" from "sicu". */
  part: string;
  /** Its words but for those of the measure, run together: "noncritical" of "Free non-critical beds". */
  subject: string;
  unknownWords: string[];
  /** Whether it has a word of any of these senses. */
  says(...senses: Sense[]): boolean;
}

const OF_THE_MEASURE: readonly (Sense | undefined)[] = [
  ...(["free", "remaining", "occupied", "occupancy", "licensed", "staffed", "capacity", "patients", "beds"] as const),
  ...(["total", "inpatient", "average", "rate", "filler"] as const),
];

export const countLabel = cached((text): CountLabel => {
  const terms = termsOf(wordsOf((momentIn(text)?.rest ?? text).replace(/(?<=\p{Lu})s\b/gu, "")));
  const subject = terms.filter(({ sense }) => !OF_THE_MEASURE.includes(sense));
  const senses = new Set(terms.map(({ sense }) => sense));
  // Alone, "OR" is the operating room.
  if (subject.length === 0 && /\bORs?\b/.test(text)) senses.add("aside");
  // The average daily census.
  if (terms.some((term) => term.text === "adc")) senses.add("occupied");
  if (senses.has("remaining") && !senses.has("patients") && !senses.has("occupied")) senses.add("free");
  // "3 West" is a ward.
  if (/^\d+(east|west|north|south)$/.test(subject.map((term) => term.text).join(""))) senses.add("ward");
  const says = (...some: Sense[]): boolean => some.some((sense) => senses.has(sense));
  const unit = firstRule(UNIT_BY_WORDS, says)?.is;
  const age = (["child", "adult"] as const).find((each) => says(each));
  const telling: (Sense | undefined)[] = ["part", "icuPart", "wardPart", "service", "addiction", undefined];
  if (unit === "maternity" || unit === "rehab" || unit === "seated") telling.push(unit);
  const parts = subject.filter(({ sense }) => telling.includes(sense)).map((term) => term.text);
  return {
    measure: firstRule(MEASURE_BY_WORDS, says)?.is,
    unit,
    age,
    part: parts.join(" "),
    subject: subject.map((term) => term.text).join(""),
    unknownWords: terms.filter(({ sense }) => !sense).map((term) => term.text),
    says,
  };
});

export function speaksOfCounts({ measure, unit, age, says }: CountLabel): boolean {
  return !!(measure || unit || age) || says("beds", "total", "inpatient", "aside");
}

/** Every word is one of a bed poll's, as in "Adult ICU" or "Available". */
export function isCountHeader(text: string): boolean {
  if (text.length > 80) return false;
  const label = countLabel(text);
  return speaksOfCounts(label) && label.unknownWords.length === 0 && !label.says("other");
}

type Named = Pick<Table, "title" | "sheet" | "fileName">;

interface Hint {
  /** "mixed" where the words could head a table of either patients or free beds. */
  measure: Measure | "mixed";
  from: string;
}

const PATIENTS = /(^|[^a-z])(patients|inpatients|residents|patient counts?)([^a-z]|$)/i;
const ONE_UNIT =
  /(?<![a-z])(non[ _-]?icu|(adult |ped\w* )?[np]?icu|(adult |ped\w* )?intensive care|med\w*[ _/-]?surg\w*|(burn|psych\w*|ped\w*)(?=[ _-](beds|census|unit)))(?![a-z])/gi;
const MORE_THAN_ONE = /(?<![a-z])(and|all|with|incl\w*|excl\w*|without)(?![a-z])|[&+]/i;

const SOURCES = ["its title", "the sheet's name", "the file's name"];
const placesOf = (table: Named): string[][] => namesOf(table).map((text, place) => [SOURCES[place], text]);

/** What the title says that the figures are, or else the sheet's name, or else the file's. */
export function hintOf(table: Named): Hint | undefined {
  for (const [from, text] of placesOf(table)) {
    const { says, measure } = countLabel(text.replace(/\bopen(?![ _-]?beds)/gi, ""));
    const isOfPatients = says("occupied", "occupancy") || PATIENTS.test(text);
    if (says("free")) return { measure: isOfPatients && !/\bfor patients\b/i.test(text) ? "mixed" : "free", from };
    if (isOfPatients) return { measure: says("capacity") || /accept|receiv/i.test(text) ? "mixed" : "patients", from };
    if (measure === "licensed" || says("staffed")) return { measure: measure ?? "capacity", from };
    if (says("capacity")) return { measure: "mixed", from };
  }
  return undefined;
}

/** The one unit that a whole table is about, as a sheet named "NICU" is, or a file named "ICU beds". */
export function unitHintOf(table: Named): { words: string; from: string } | undefined {
  for (const [from, text] of placesOf(table)) {
    if (MORE_THAN_ONE.test(text)) continue;
    const { unit, age, subject } = countLabel(text);
    if (isCountHeader(text) && (unit || age)) return { words: subject, from };
    const [words, other] = text.match(ONE_UNIT) ?? [];
    if (words && !other) return { words, from };
  }
  return undefined;
}
