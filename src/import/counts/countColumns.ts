import { formatList } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { InputError } from "../../domain/inputError";
import { classNoun, countedAt, type PatientClass } from "../../domain/patientClass";
import type { CountsPreview } from "../drop/preview";
import { answerTo, optionsOf, type Question } from "../question";
import { quoteSome } from "../reading";
import { columnsWhere } from "../table";
import { type CountColumn, type CountSetting, type CountTable, candidatesOf, hasAny, usedOf } from "./candidates";
import { columnNameOf, namedIn, totalScope } from "./careUnits";
import { countLabel, speaksOfCounts } from "./countLabel";
import { MEASURE_OPTIONS, settleMeasures, theColumns } from "./measures";
import { settleOverlaps, settleSideColumns } from "./overlaps";
import { isSize, type Measure } from "./rules";

// A reader of sites, polls or scenarios takes three steps, and all that they decide by is in the rows of rules.ts.
//   findCounts, here   what each column counts: by its header's words (vocabulary.ts, countLabel.ts), whom they mean
//                      (careUnits.ts), its neighbours and the title (measures.ts), and without counting anybody twice
//   readFigures        one row's patients or free beds, as given or as they follow from its beds
//   settleCounts       those figures added up by class

const MOST_UNKNOWN_WORDS = 2;
const MOST_LONE_COLUMNS = 4;
const WHY_LEFT_OUT = {
  aside: "Not counted, as they are part of other figures or are not today's patients or free beds",
  unclear: "Not read as patients or beds",
  older: "Not used, since a newer column takes their place",
  included: "Not added, since another column includes them",
  chosen: "Not used, as you chose",
};

/** "all", a class or a kind of bed. */
function whomOptions(classes: readonly PatientClass[]): Question["options"] {
  const kinds = countedAt("receiving", classes).filter((kind) => !classes.some(({ id }) => id === kind.id));
  return [
    ...classes.map(({ id, name }) => ({ value: columnNameOf(id), label: name })),
    ...kinds.map(({ id, name }) => ({ value: id, label: `${name} beds` })),
    { value: "all", label: "All together" },
  ];
}

function follow(column: CountColumn, answer: string, classes: readonly PatientClass[]): void {
  column.chosen = true;
  column.leftOut = answer === "ignore" ? "chosen" : undefined;
  for (const word of column.leftOut ? [] : answer.split(":")) {
    const named = namedIn(word, countLabel(""), classes);
    const measure = MEASURE_OPTIONS.find(({ value }) => value === word)?.measure;
    if (measure) column.measure = measure;
    else if (word === "all") column.scope = totalScope("all");
    else if (named)
      column.scope = { key: `named ${named} ${column.label.subject || column.answerId}`, named, units: [] };
    else {
      const words = [...MEASURE_OPTIONS, ...whomOptions(classes)].map(({ value }) => value);
      throw new InputError(
        `"${word}" is no answer for the column "${column.header}". Use ignore, or ${words.join(", ")}.`,
      );
    }
  }
}

/**
 * A number under words that are not known is asked about wherever the other columns may not count everybody. One answer
 * serves all the columns of the same words, such as a bed type's capacity and its free beds.
 */
function askAboutUnclear(columns: CountColumn[], { purpose, tally, remarks }: CountSetting): CountColumn[] {
  const { classes } = tally;
  const used = usedOf(columns);
  const isComplete = (measure?: Measure): boolean => {
    const same = used.filter((column) => !column.measure || column.measure === measure);
    const hasTotal = same.some((column) => column.scope.total === "all" && column.measure === measure);
    return hasTotal || classes.every(({ id }) => same.some(({ scope }) => scope.named === id));
  };
  const hasBareUnits = used.some(({ measure, scope }) => !measure && !scope.named && !scope.total);
  const isAllThereIs = purpose === "update" && used.length === 0 && columns.length <= MOST_LONE_COLUMNS;
  const open = columns.filter((column) => {
    const { leftOut, label, measure, answerId } = column;
    if (!hasAny(column) || answerTo(remarks.answers, answerId)?.includes(":")) return false;
    if (isAllThereIs && (leftOut === "unclear" || columns.some((other) => other.label.says("non")))) return true;
    if (leftOut !== "unclear" || label.unknownWords.length > MOST_UNKNOWN_WORDS) return false;
    if (purpose === "scenarios" || measure === "licensed" || isComplete(measure)) return false;
    return speaksOfCounts(label)
      ? purpose === "update" || !!measure || used.some(({ scope }) => scope.total !== "all")
      : hasBareUnits;
  });
  const isGeneral = ({ value }: { value: string }): number =>
    Number(tally.takers.ward.some(({ id }) => columnNameOf(id) === value));
  const whom = whomOptions(classes).sort((a, b) => isGeneral(b) - isGeneral(a));
  const options = [...whom, { value: "ignore", label: "Nobody new: leave it out" }];
  for (const same of groupBy(open, ({ label, answerId }) => label.subject || answerId)) {
    const answer = remarks.ask({ id: same[0].answerId, text: `Whom ${theColumns(same)} count?`, options });
    for (const column of same)
      if (answer && column.leftOut !== "older" && !answerTo(remarks.answers, column.answerId))
        follow(column, answer, classes);
  }
  return open;
}

/** Says which columns are left out, and where a unit goes that has no class of its own. */
function noteColumns(columns: CountColumn[], { tally: { takers, classes }, remarks }: CountSetting): void {
  const tell = (what: string, some: CountColumn[]): void =>
    remarks.say(some.length > 0 && `${what}: ${quoteSome(some.map(({ header, answerId }) => header || answerId))}.`);
  for (const main of ["icu", "ward"] as const) {
    const joining = usedOf(columns).filter(({ scope, measure }) => {
      const [unit] = scope.units;
      return !scope.total && !scope.named && unit !== main && takers[unit][0] === takers[main][0] && !isSize(measure);
    });
    tell(`Counted as ${formatList(takers[main].map(({ id }) => classNoun(classes, id)))}`, joining);
  }
  for (const [why, phrase] of Object.entries(WHY_LEFT_OUT)) {
    const left = columns.filter(({ leftOut }) => leftOut === why);
    tell(phrase, left);
  }
  // With no figure for intensive care, nothing else would keep these patients off a bus.
  const hasAcute = usedOf(columns).some(({ scope }) => scope.named || scope.units.includes("icu"));
  const ventilated = columns.filter(({ leftOut, label }) => !hasAcute && leftOut && /vent/.test(label.subject));
  tell(
    `Ventilated patients are not counted as ${classNoun(classes, classes[0].id)}. Move them there by hand`,
    ventilated,
  );
}

/** Works out what each column of numbers counts, and names in the remarks those that it leaves out. */
export function findCounts(setting: CountSetting, taken: ReadonlySet<number>): CountTable {
  const { remarks, tally } = setting;
  const columns = candidatesOf(setting, taken);
  const asked = askAboutUnclear(columns, setting);
  for (const column of columns) {
    const answer = answerTo(remarks.answers, column.answerId);
    if (answer && column.leftOut !== "older") follow(column, answer, tally.classes);
  }
  settleMeasures(usedOf(columns), setting);
  settleOverlaps(usedOf(columns), setting);
  const takenUp = settleSideColumns(columns, remarks);
  const untold = columns.filter((it) => hasAny(it) && !takenUp.includes(it) && !(it.leftOut && asked.includes(it)));
  // A column that waits for an answer is not yet left out.
  if (!remarks.isWaiting) noteColumns(untold, setting);
  return { ...setting, columns, used: usedOf(columns) };
}

/** For the preview, where the user can say otherwise of any column. */
export function describeCounts({ table, columns, used, tally }: CountTable): CountsPreview {
  const shown = [...used, ...columns.filter(({ leftOut }) => leftOut && leftOut !== "older")];
  return {
    columns: shown.map(({ answerId: id, header, scope, measure, leftOut }) => {
      const role = measure === "free" ? "receiving" : "evacuating";
      const counted = countedAt(role, tally.classes).filter((each) => tally.idsOf(scope, role).includes(each.id));
      const countedAs = scope.total === "all" ? "All together" : formatList(counted.map(({ name }) => name));
      const option = MEASURE_OPTIONS.find((each) => !leftOut && each.measure === measure);
      return { id, header: header || id, measure: option?.value ?? "ignore", countedAs };
    }),
    measures: [...MEASURE_OPTIONS.map(({ value, label }) => ({ value, label })), ...optionsOf({ ignore: "Not used" })],
    whom: whomOptions(tally.classes),
    // A column that was spread into one for each kind of bed has left its place blank.
    indexes: [...used.map(({ index }) => index), ...columnsWhere(table, (header) => !header)],
  };
}
