import { sumOf } from "../../domain/sums";
import { twoColumns } from "../cells";
import { optionsOf } from "../question";
import type { Remarks } from "../reading";
import { type CountColumn, type CountSetting, hasAny, usedOf } from "./candidates";
import { isSumOf } from "./measures";
import { isSize } from "./rules";

/** Of two columns that count the same, the first of these signs that only one shows marks it as the one to leave out. */
const SIGNS_OF_THE_WORSE: ((column: CountColumn) => boolean)[] = [
  ({ values }) => values.every(Number.isNaN),
  ({ label }) => label.says("average"),
  ({ label }) => !label.says("inpatient"),
  (column) => isWholeLicence(column) && !column.label.says("licensed"),
];
const isWholeLicence = ({ measure, scope }: CountColumn): boolean => measure === "licensed" && scope.total === "all";

/** Two columns that count the same people in the same way cannot both be added. */
function settleTwins(first: CountColumn, second: CountColumn, { table, remarks }: CountSetting): void {
  const onlyOne = (sign: (column: CountColumn) => boolean): CountColumn | undefined =>
    sign(first) === sign(second) ? undefined : [first, second].find(sign);
  const agree = first.values.every((value, row) => Object.is(value, second.values[row]));
  if (!agree && first.header.toLowerCase() === second.header.toLowerCase())
    throw twoColumns(table, first.index, second.index);
  // "Available beds: ICU staffed" stands beside "Available beds: ICU available".
  const staffed = first.measure === "free" && !agree && onlyOne(({ label }) => label.says("staffed", "capacity"));
  const worse = SIGNS_OF_THE_WORSE.map(onlyOne).find(Boolean) ?? ((agree || isWholeLicence(first)) && second);
  if (staffed) staffed.measure = "capacity";
  else if (worse) worse.leftOut = "included";
  else {
    const answer = remarks.ask({
      id: `${first.answerId} or ${second.answerId}`,
      text: `"${first.header}" and "${second.header}" seem to count the same, and they differ. Which is right?`,
      options: optionsOf({ first: first.header, second: second.header, sum: "Add them up" }),
    });
    if (answer !== "sum") (answer === "second" ? first : second).leftOut = "included";
    else second.scope = { ...second.scope, key: `${second.scope.key} ${second.answerId}`, total: undefined };
  }
}

/** "NICU" beside "critical" is either a part of it or more. */
function isWithin(column: CountColumn, owner: CountColumn, remarks: Remarks): boolean {
  if (column.scope.key === "icu" || column.scope.key === "ward") return column.measure === owner.measure;
  if (column.values.some((value, row) => value > owner.values[row])) return false;
  if (column.label.says("stretcher", "seated") || !hasAny(column)) return true;
  const answer = remarks.ask({
    id: `${column.answerId} in ${owner.answerId}`,
    text: `Does "${owner.header}" already include "${column.header}"?`,
    options: optionsOf({ included: "Yes, it is included", more: "No, add it" }),
  });
  return answer !== "more";
}

/** Leaves out the columns that would count somebody twice. */
export function settleOverlaps(columns: readonly CountColumn[], setting: CountSetting): void {
  for (const column of columns) {
    const { scope, measure, index } = column;
    const twin = usedOf(columns).find((other) => other.measure === measure && other.scope.key === scope.key);
    if (twin && twin.index < index) settleTwins(twin, column, setting);
  }
  for (const column of usedOf(columns).filter(({ scope }) => !scope.total && !scope.named)) {
    const { measure } = column;
    const [unit] = column.scope.units;
    const alike = usedOf(columns).filter((other) => other !== column && other.measure === measure);
    const parts = alike.filter(({ scope }) => !scope.total && scope.units[0] === unit);
    const isSum = !column.label.part && parts.length > 1 && isSumOf(column, parts);
    // How patients travel is a second way to count those of the wards.
    const isRecount = (unit === "stretcher" || unit === "seated") && alike.some(({ scope }) => scope.key === "ward");
    const owner = usedOf(columns).find(
      ({ scope, label, measure: its }) =>
        (its === measure || (its === "byRole" && (measure === "patients" || measure === "free"))) &&
        scope.key === `named ${scope.named}` &&
        (!label.unit || label.says("critical", "stretcher", "seated")) &&
        setting.tally.takers[unit].some(({ id, beds }) => scope.named === id || scope.named === beds),
    );
    if (isSum || isRecount || (owner && !isSize(measure) && isWithin(column, owner, setting.remarks)))
      column.leftOut = "included";
  }
}

const EMERGENCY = /^(adult)?(ed|er|emergency(department|dept|room)?|(ed|er)?(boarders|boarding|holds))$/;
const OTHER_PLACES = /^(overflow|surge|pacu|recovery(room)?)$/;
const OWN_UNIT = /(covid|isolation)[ _](unit|ward)/i;
const OUT_OF_USE = /blocked|closed|unavailable|unstaffed|outofservice|reserved/;

const sizeOf = ({ values }: CountColumn): number => sumOf(values, (value) => value || 0);

/** A census by unit with no total has the patients of these places nowhere else, and they must leave too. */
function patientsElsewhere(aside: CountColumn[], used: CountColumn[]): CountColumn[] {
  const census = used.filter(({ measure }) => measure === "patients");
  if (census.some(({ scope }) => scope.total || scope.named) || !census.some(({ scope }) => scope.key === "ward"))
    return [];
  const arePatients = ({ measure, label }: CountColumn): boolean =>
    measure
      ? measure === "patients"
      : !label.says("beds") && (census.length === used.length || /board|hold/.test(label.subject));
  const patients = aside.filter((column) => arePatients(column) && sizeOf(column) > 0);
  const emergency = patients.filter(({ label }) => EMERGENCY.test(label.subject));
  return [
    // Boarders are part of the department's census.
    ...emergency.sort((a, b) => sizeOf(b) - sizeOf(a)).slice(0, 1),
    ...patients.filter(({ header, label }) => OTHER_PLACES.test(label.subject) || OWN_UNIT.test(header)),
  ];
}

/** Takes up the columns that are usually left out, where nothing else in the table accounts for them. Returns those. */
export function settleSideColumns(columns: readonly CountColumn[], remarks: Remarks): CountColumn[] {
  const [aside, used] = [columns.filter(({ leftOut }) => leftOut === "aside"), usedOf(columns)];
  for (const column of patientsElsewhere(aside, used)) {
    column.scope = { key: column.answerId, units: ["ward"] };
    Object.assign(column, { measure: "patients", leftOut: undefined });
    remarks.say(`Counted with the patients on the wards: "${column.header}".`);
  }
  // Beds less patients would count a blocked bed as free.
  for (const column of aside.filter(({ label }) => OUT_OF_USE.test(label.subject) && !label.says("rate"))) {
    const measures = used.filter(({ scope }) => scope.key === column.scope.key).map(({ measure }) => measure);
    if (measures.includes("free") || !measures.some(isSize)) continue;
    Object.assign(column, { measure: "blocked", leftOut: undefined });
    remarks.say(`The beds under "${column.header}" are not free.`);
  }
  return usedOf(aside);
}
