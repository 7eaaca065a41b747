import { sumOf } from "../../domain/sums";
import { quoteSome } from "../reading";
import type { CountColumn, CountSetting } from "./candidates";
import { hintOf } from "./countLabel";
import { type ContextStep, firstRule, isSize, MEASURE_BY_CONTEXT, type Measure } from "./rules";
import type { Sense } from "./vocabulary";

export const MEASURE_OPTIONS: { value: string; measure: Measure; label: string }[] = [
  { value: "patients", measure: "patients", label: "Patients" },
  { value: "free", measure: "free", label: "Free beds" },
  { value: "by-role", measure: "byRole", label: "Patients if evacuating, free beds if receiving" },
  { value: "capacity", measure: "capacity", label: "Staffed beds, full or free" },
  { value: "licensed", measure: "licensed", label: "Licensed beds" },
  { value: "percent-full", measure: "percentFull", label: "Percent of beds that are full" },
  { value: "blocked", measure: "blocked", label: "Beds out of use" },
];
/** A poll asks about a few kinds of bed; a licence register has a column for every kind. */
const FEWEST_LICENCE_COLUMNS = 5;
/** A crowded unit holds a few more patients than beds. */
const FULLEST = 1.25;

type Group = readonly CountColumn[];
const measuring = (columns: Group, ...measures: Measure[]): CountColumn[] =>
  columns.filter(({ measure }) => measure && measures.includes(measure));

export const theColumns = (group: Group): string =>
  `${group.length > 1 ? "do the columns" : "does the column"} ${quoteSome(group.map(({ header }) => header))}`;

export function isSumOf(total: CountColumn, parts: Group): boolean {
  const sumAt = (row: number): number => sumOf(parts, ({ values }) => values[row] || 0);
  return parts.length > 0 && total.values.every((value, row) => Number.isNaN(value) || value === sumAt(row));
}

/** What the steps of MEASURE_BY_CONTEXT pick their columns by. */
function signsOf({ measure, leftOut, chosen, label, scope }: CountColumn, columns: Group, { purpose }: CountSetting) {
  return {
    open: !measure && !leftOut,
    chosen,
    whole: scope.total === "all",
    ofClass: scope.named,
    ofBeds: label.says("beds"),
    ofInpatients: label.says("inpatient"),
    vagueCapacity: measure === "capacity" && label.says("capacity") && !label.says("staffed"),
    besideTwoClasses: measuring(columns, "byRole").length > 1,
    inPollOfSizes: purpose === "update" && columns.every((other) => isSize(other.measure)),
  };
}

/** What the rules of MEASURE_BY_CONTEXT can go by, for a group of columns whose headers name no measure. */
function factsOf(group: Group, columns: Group, { table, purpose, roles, hasRoles }: CountSetting) {
  const hint = hintOf(table);
  const others = columns.filter((column) => !group.includes(column));
  const twins = group.flatMap((column) =>
    measuring(others, "patients", "free", "percentFull").flatMap((twin) =>
      twin.scope.key === column.scope.key ? [{ column, twin }] : [],
    ),
  );
  const holds = twins.flatMap(({ column, twin }) =>
    column.values.flatMap((value, row) =>
      value > 0 && twin.values[row] > 0 ? [twin.measure === "percentFull" || twin.values[row] <= value * FULLEST] : [],
    ),
  );
  const counting = measuring(others, "patients", "free", "byRole");
  const measures = [...new Set(counting.map(({ measure }) => measure as Measure))];
  const summed = measures.find((measure) => isSumOf(group[0], measuring(counting, measure)));
  const onlyTotals = group.every(({ scope }) => scope.total === "all");
  const titled = hint?.measure === "mixed" ? undefined : hint?.measure;
  const misread = { free: roles?.has("evacuating"), patients: roles?.has("receiving") };
  const says = (...senses: Sense[]): boolean => group.some(({ label }) => label.says(...senses));
  const facts = {
    isPoll: purpose === "update",
    isSitesTable: purpose === "sites",
    isLicenceRegister:
      group.length >= FEWEST_LICENCE_COLUMNS && table.headers.some((header) => /licen[sc]e(?!d)/i.test(header)),
    hasRoles,
    bothRoles: roles?.size === 2,
    // "Titled" is by the title, the sheet's name or the file's.
    titled: hint,
    titledClearly: titled,
    titledAsFree: titled === "free",
    titledAsCounts: titled === "free" || titled === "patients",
    hasOwnTitle: hint?.from === "its title",
    titleAtOdds: titled === "free" || titled === "patients" ? misread[titled] : titled && roles,
    saysTotal: says("total"),
    saysBedsOrTotal: says("beds", "total"),
    namesClasses: group.every(({ scope }) => scope.named) && !says("total"),
    onlyTotals,
    alone: others.length === 0,
    othersMeasured: others.some(({ measure }) => measure),
    othersCount: counting.length > 0,
    othersCountUnits: counting.some(({ scope }) => !scope.total),
    severalMeasures: measures.length > 1,
    besideClasses: measures.includes("byRole"),
    sumOfOthers: isSumOf(group[0], others),
    sumOfOneMeasure: summed,
    sumOfClasses: isSumOf(group[0], measuring(others, "byRole")),
    hasTwin: twins.length > 0,
    twinIsFree: twins.some(({ twin }) => twin.measure === "free"),
    twinIsPatients: twins.some(({ twin }) => twin.measure !== "free"),
    twinOnSameRows: holds.length > 0,
    holdsTwin: holds.filter(Boolean).length > holds.length / 2,
  };
  return { facts, borrowed: { asTitled: titled, asOthers: onlyTotals ? summed : measures[0] } };
}

type Sign = keyof ReturnType<typeof signsOf>;
type Fact = keyof ReturnType<typeof factsOf>["facts"];

function settle(group: Group, step: ContextStep<Sign, Fact>, columns: Group, setting: CountSetting): void {
  const { rules, question: id = group[0].answerId } = step;
  const { remarks } = setting;
  const { facts, borrowed } = factsOf(group, columns, setting);
  const hint = facts.titled;
  const { is = "ask", presumed } = firstRule(rules, (fact: Fact) => facts[fact]) ?? {};
  const verdict = is === "asTitled" || is === "asOthers" ? borrowed[is] : is;
  let chosen = MEASURE_OPTIONS.find(({ measure }) => measure === verdict);
  if (is === "ask" || presumed) {
    const options = MEASURE_OPTIONS.slice(0, -2);
    const answer = remarks.ask({ id, text: `What ${theColumns(group)} count?`, options, presumed: chosen?.value });
    chosen = options.find(({ value }) => value === answer);
  } else if (hint && verdict === hint.measure) {
    const headers = quoteSome(group.map(({ header }) => header));
    remarks.say(`By ${hint.from}, the figures under ${headers} are ${chosen?.label.toLowerCase()}.`);
  }
  for (const column of group) column.measure = chosen?.measure;
  if (!chosen) for (const column of group) column.leftOut = is === "unclear" ? is : "chosen";
}

/** An "Occupancy" of 85 beside the beds may be 85 patients or 85%. */
function settleOccupancy(column: CountColumn, columns: Group, { remarks }: CountSetting): void {
  const { label, scope, header, answerId: id } = column;
  const isPastPercent = (other: CountColumn): boolean =>
    other.label.says("occupancy") && other.values.some((value) => value > 100 * FULLEST);
  const kin = columns.filter(
    (other) => other !== column && (other.scope.key === scope.key || (scope.total === "all" && other.scope.named)),
  );
  if (kin.length === 0 || label.says("beds", "average") || columns.some(isPastPercent)) return;
  const options = MEASURE_OPTIONS.filter(({ measure }) => measure === "patients" || measure === "percentFull");
  const text = `Is "${header}" a number of patients, or a percentage?`;
  if (measuring(kin, "patients", "byRole").length > 0) column.measure = "percentFull";
  else remarks.ask({ id, text, options });
}

/** Gives a measure to each column whose header has none, or leaves it out until the user has said which it is. */
export function settleMeasures(columns: Group, setting: CountSetting): void {
  if (setting.purpose === "scenarios") {
    // On its own, a bare "Floor" or "Adults" is too little to replace a site's patients.
    const areCounts = columns.some(
      ({ scope, label }) => scope.named || scope.key === "icu" || /^(med\w*surg|general)/.test(label.subject),
    );
    for (const column of columns) {
      if (!column.measure && areCounts && !column.label.says("beds")) column.measure = "patients";
      if (column.measure !== "patients" || column.label.says("occupancy")) column.leftOut = "unclear";
    }
    return;
  }
  for (const step of MEASURE_BY_CONTEXT) {
    const own = columns.filter((each) => firstRule([step.for], (sign: Sign) => signsOf(each, columns, setting)[sign]));
    const groups = "question" in step ? [own] : own.map((column) => [column]);
    for (const group of groups) if (group.length > 0) settle(group, step, columns, setting);
  }
  for (const column of measuring(columns, "patients"))
    if (!column.chosen && column.label.says("occupancy")) settleOccupancy(column, columns, setting);
}
