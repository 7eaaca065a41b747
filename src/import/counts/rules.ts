import type { Sense } from "./vocabulary";

// What a column of numbers counts. In each table, the first row that holds decides.

/** "byRole" is patients at an evacuating site and free beds at a receiver. "capacity" is staffed beds, full or free. */
export type Measure = "patients" | "free" | "byRole" | "capacity" | "licensed" | "percentFull" | "blocked";

/** It says how large a hospital or a unit is, and not how full. */
export const isSize = (measure?: Measure): boolean => measure === "capacity" || measure === "licensed";

export interface Condition<Sign> {
  /** All of these hold. Of an inner list, any one is enough. */
  if: readonly (Sign | readonly Sign[])[];
  /** None of these holds. */
  not?: readonly Sign[];
}

export interface Rule<Sign, Verdict> extends Condition<Sign> {
  is: Verdict;
  /** An example. Those of the tables of words are tested. */
  like: string;
}

export function firstRule<Sign, Row extends Condition<Sign>>(
  rules: readonly Row[],
  holds: (sign: Sign) => unknown,
): Row | undefined {
  const isMet = (signs: Sign | readonly Sign[]): boolean => ([signs].flat() as Sign[]).some((sign) => holds(sign));
  return rules.find((rule) => rule.if.every(isMet) && !isMet(rule.not ?? []));
}

/** What a header measures, by the senses that vocabulary.ts gives its words. */
// biome-ignore format: a rule to a line
export const MEASURE_BY_WORDS: Rule<Sense, Measure | undefined>[] = [
  { if: ["free", "occupied"], is: undefined, like: "Occupied/Available" },
  { if: ["free", "non"], not: ["icu", "critical"], is: undefined, like: "Beds not available" },
  { if: ["free"], is: "free", like: "Staffed beds available" },
  { if: [["occupied", "occupancy"], "rate"], is: "percentFull", like: "% occupied" },
  { if: [["occupied", "occupancy"]], is: "patients", like: "Census" },
  { if: ["staffed"], is: "capacity", like: "Staffed beds" },
  { if: ["patients"], not: ["capacity"], is: "patients", like: "Residents in certified beds" },
  { if: ["licensed"], is: "licensed", like: "Licensed beds" },
  { if: ["capacity"], is: "capacity", like: "Patient capacity" },
];

/**
 * The kinds of unit that polls report. No patient is in two. Each lists the words that a class may have in its name to
 * take it, the best first; otherwise the most acute class takes an intensive unit, and the general classes the others.
 */
export const TAKEN_BY = {
  ward: [],
  icu: [],
  childWard: [["child"]],
  childIcu: [["childIcu"], ["child", "icu"], ["child", "critical"], ["child", "nursery"], ["child", "nicu"]],
  nicu: [["nicu"], ["nursery"]],
  burn: [["burn"]],
  nursery: [["nursery"], ["child"]],
  maternity: [["maternity"]],
  psychiatric: [["psychiatric"]],
  rehab: [["rehab"]],
  stretcher: [["stretcher"]],
  seated: [["seated"]],
} satisfies Record<string, Sense[][]>;
export type CareUnit = keyof typeof TAKEN_BY;

const INTENSIVE: Sense[] = ["icu", "critical", "icuPart"];
const WARD: Sense[] = ["ward", "wardPart", "service"];

/** Whose patients or beds a header counts. With no unit, they are the whole hospital's. */
// biome-ignore format: a rule to a line
export const UNIT_BY_WORDS: Rule<Sense, CareUnit | "nonIcu" | "specialty">[] = [
  { if: [INTENSIVE, "non"], is: "nonIcu", like: "Non-critical" },
  { if: ["nicu"], is: "nicu", like: "Neonatal" },
  { if: [INTENSIVE, "nursery"], is: "nicu", like: "Newborn ICU" },
  { if: ["burn"], is: "burn", like: "Burn ICU" },
  { if: [["psychiatric", "addiction"]], is: "psychiatric", like: "Detox" },
  { if: ["childIcu"], is: "childIcu", like: "PICU" },
  { if: [INTENSIVE, "child"], is: "childIcu", like: "Pediatric ICU" },
  { if: [INTENSIVE], is: "icu", like: "MICU" },
  { if: ["nursery"], is: "nursery", like: "Well baby" },
  { if: ["maternity"], is: "maternity", like: "L&D" },
  { if: ["rehab"], is: "rehab", like: "Skilled nursing" },
  { if: ["stretcher"], is: "stretcher", like: "Bedbound" },
  { if: ["seated"], is: "seated", like: "Wheelchair" },
  { if: ["specialty"], is: "specialty", like: "Specialty" },
  { if: [WARD, "child"], is: "childWard", like: "Pediatric Med/Surg" },
  { if: [WARD], is: "ward", like: "Telemetry" },
];

/** "ofAge" is all adults or all children, and "ofParts" the sum of one unit's parts. Where no row holds, a column counts one unit. */
type TotalVerdict = "all" | "icu" | "nonIcu" | "specialty" | "ofAge" | "ofParts";

/** Whether a column is a total that includes others, by the facts of `scopeOf` in careUnits.ts. */
// biome-ignore format: a rule to a line
export const TOTAL_BY_NEIGHBOURS = [
  { if: ["isSpecialty"], is: "specialty", like: "Specialty" },
  { if: ["isNonIcu", "hasAge"], is: "ofParts", like: "Adult non-ICU" },
  { if: ["isNonIcu"], is: "nonIcu", like: "Non-ICU" },
  { if: [], not: ["hasUnit", "hasAge"], is: "all", like: "Census" },
  { if: ["saysWhole"], not: ["hasUnit", "besideSameAge"], is: "ofAge", like: "Peds total, unless Peds available shows it to be their beds" },
  { if: ["besideUnitsOfAge"], not: ["hasUnit"], is: "ofAge", like: "Adult, Adult ICU" },
  { if: ["isAdult"], not: ["hasUnit", "besideIcu"], is: "ofAge", like: "Adult, Pediatric" },
  { if: ["isBareUnit", "isIcu", "besideAdults"], is: "icu", like: "ICU, Adult ICU" },
  { if: ["isBareUnit", "isIcu", "calledTotal", "besideChildIcu"], is: "icu", like: "Total ICU census, PICU" },
  { if: ["isBareUnit", ["besideAdults", "besideLevels"]], is: "ofParts", like: "NICU, NICU level III" },
  { if: ["isBareUnit", "calledTotal", "besideParts"], is: "ofParts", like: "Total ICU census, MICU, SICU" },
] as const satisfies Rule<string, TotalVerdict>[];

export interface ContextStep<Sign = string, Fact = string> {
  /** The columns that it settles, by the signs of `signsOf` in measures.ts. */
  for: Condition<Sign>;
  /** The ID of the question about them all. Without it, each is settled alone and asked about under its header. */
  question?: string;
  /** By the facts of `factsOf`. "asTitled" is what the title says, "asOthers" what the columns beside it count. Where no row holds, the user is asked; of a `presumed` one, told. */
  rules: readonly (Rule<Fact, Measure | "asTitled" | "asOthers" | "ask" | "unclear"> & { presumed?: true })[];
}

/** A twin is a column of the same unit whose header does say what it counts. */
// biome-ignore format: a rule to a line
const BESIDE_A_TWIN = [
  { if: ["holdsTwin", ["saysBedsOrTotal", "twinIsPatients"]], is: "capacity", like: "ICU beds, ICU occupied" },
  { if: ["twinOnSameRows"], is: "ask", like: "ICU, ICU available" },
  { if: ["saysBedsOrTotal", "twinIsFree"], is: "capacity", like: "ICU beds and ICU available, never on one row" },
  { if: ["saysBedsOrTotal", "hasTwin"], is: "free", like: "Receivers' ICU beds, and other sites' ICU patients" },
  { if: ["twinIsFree"], is: "patients", like: "Receivers' ICU available, and other sites' ICU" },
  { if: ["hasTwin"], is: "ask", like: "ICU and ICU census, never on one row" },
] as const;

/** What a column measures whose header does not say. The steps are taken in this order. */
// biome-ignore format: a rule to a line
export const MEASURE_BY_CONTEXT = [
  { for: { if: ["open", "ofBeds", "whole"], not: ["ofInpatients"] }, rules: [
    { if: ["isPoll", "titledAsCounts", ["alone", "sumOfOthers"]], not: ["othersMeasured"], is: "asTitled", like: "Total beds, under the title Beds available" },
    { if: ["isPoll", "alone"], is: "licensed", presumed: true, like: "A poll's only column, Beds" },
    { if: [], is: "licensed", like: "Beds, in a national list" },
  ] },
  { for: { if: ["open", "ofClass"], not: ["ofBeds", "chosen"] }, question: "counts", rules: [
    { if: ["titleAtOdds", "hasOwnTitle"], not: ["hasRoles"], is: "asTitled", like: "critical at an evacuating site, under the title Free beds" },
    { if: ["titleAtOdds"], not: ["hasRoles"], is: "ask", like: "The same, in free-beds.csv" },
    { if: [], is: "byRole", like: "critical, non_critical" },
  ] },
  { for: { if: ["open", "ofBeds"] }, question: "bed-columns", rules: [
    ...BESIDE_A_TWIN,
    { if: ["isLicenceRegister"], is: "licensed", like: "License number, ICU beds, Psych beds and many more" },
    { if: ["namesClasses"], not: ["besideClasses", "titled"], is: "free", like: "critical_beds" },
    { if: ["namesClasses"], not: ["besideClasses", "isPoll"], is: "free", like: "critical_beds, in a sites table of any name" },
    { if: ["othersMeasured"], not: ["isPoll"], is: "capacity", like: "ICU beds, Licensed beds, in a sites table" },
    { if: ["besideClasses"], is: "capacity", presumed: true, like: "critical, non_critical, icu_beds" },
    { if: ["titledClearly"], is: "asTitled", like: "ICU beds, under the title Available beds" },
    { if: ["othersMeasured", "saysTotal"], not: ["titled"], is: "capacity", like: "Total ICU beds, Ward census" },
  ] },
  { for: { if: ["open", "whole", "besideTwoClasses"] }, rules: [
    { if: [], not: ["sumOfClasses"], is: "unclear", like: "critical 9, non_critical 140, Total 7" },
    { if: [], is: "byRole", like: "critical 9, non_critical 140, Total 149" },
  ] },
  { for: { if: ["open"] }, question: "counts", rules: [
    ...BESIDE_A_TWIN,
    { if: ["onlyTotals", "sumOfOneMeasure"], is: "asOthers", like: "ICU census 4, Ward census 60, Total 64" },
    { if: ["onlyTotals", "othersCount", ["severalMeasures", "isSitesTable"]], is: "capacity", like: "ICU census, Ward available, Total" },
    { if: ["onlyTotals", "othersCount"], is: "ask", like: "ICU census 4, Total 90" },
    { if: ["othersCountUnits"], not: ["severalMeasures"], is: "asOthers", like: "ICU census, Ward census, NICU" },
    { if: ["hasRoles"], is: "byRole", like: "role, ICU, Med/Surg" },
    { if: ["titledClearly"], is: "asTitled", like: "ICU, under the title Midnight census" },
    { if: ["isSitesTable"], is: "byRole", like: "ICU, in a list with positions" },
    { if: [], not: ["bothRoles", "titled", "onlyTotals", "othersCount"], is: "byRole", presumed: true, like: "ICU, Med/Surg, of receivers only" },
  ] },
  // With nothing to take from it, "capacity" may as well mean room to receive.
  { for: { if: ["vagueCapacity", "inPollOfSizes"], not: ["chosen"] }, question: "capacity-columns", rules: [
    { if: ["titledAsFree"], is: "free", like: "ICU capacity, under the title Beds offered" },
  ] },
] as const satisfies ContextStep[];
