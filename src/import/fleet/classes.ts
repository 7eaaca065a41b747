import { type CarryOver, spellingOf, strandedCounts } from "../../domain/changeClasses";
import { classProblem, describeCarriers, describeUncarried } from "../../domain/fleetProblem";
import { capitalised, countOf } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { bedKindName, type PatientClass } from "../../domain/patientClass";
import { withSettings } from "../../region/withSettings";
import { Cells } from "../cells";
import { countLabel } from "../counts/countLabel";
import type { Card, Draft, KindOfTable } from "../drop/draft";
import { CLASS_FIELDS } from "../fields";
import { measureIn } from "../parseNumber";
import { quoteSome, type Remarks, RowProblem, refuseSkippedRows, withoutUndefined } from "../reading";
import type { Table, TableRow } from "../table";
import { FRACTION, PROBABILITY_UNITS } from "../units";

const ID = /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,39}$/u;
const LONGEST_NAME = 40;

type Identity = { id: string; name: string };

function readId<Key extends string>(cells: Cells<Key>, row: TableRow, key: Key): string {
  if (ID.test(cells.text(row, key))) return cells.text(row, key);
  throw cells.fault(row, key, ". Write one word of letters and digits, such as stretcher or als.");
}

/** Half a fleet would plan without a word, so one bad row of a vehicle or class table refuses the file. */
export function readFleetRows<Key extends string, Rest>(
  cells: Cells<Key | "id" | "name">,
  card: Card,
  read: (row: TableRow, identity: Identity) => Rest,
): (Identity & Rest)[] {
  const { table, taken } = cells;
  const rows: (Identity & Rest)[] = [];
  const subjectOf = (row: TableRow): string => cells.text(row, "id");
  card.eachRow(table, subjectOf, (row) => {
    const id = readId(cells, row, "id");
    const name = cells.text(row, "name").replace(/\s+/g, " ") || capitalised(id);
    if (name.length > LONGEST_NAME) throw cells.fault(row, "name", `. Use at most ${LONGEST_NAME} letters.`);
    const twin = rows.find(
      (other) => spellingOf(other.id) === spellingOf(id) || spellingOf(other.name) === spellingOf(name),
    );
    if (twin) throw new RowProblem(`An earlier row, "${twin.id}", has the same ID or name. Give each row its own.`);
    rows.push({ id, name, ...read(row, { id, name }) });
  });
  refuseSkippedRows(table.fileName, card.skipped.splice(0));
  // A misspelt column must not pass for one that was left out.
  const unread = table.headers.filter((header, index) => header && !taken.has(index));
  card.say(unread.length > 0 && `These columns were not read: ${quoteSome(unread)}.`);
  return rows;
}

export function noteUncarried(draft: Draft): void {
  const uncarried = describeUncarried(draft.inputs.settings);
  if (uncarried) draft.consequences.set("settings", uncarried);
}

/** Where the reported counts go whose class is gone; undefined until each has a place. */
export function askCarryOver(
  inputs: Inputs,
  classes: readonly PatientClass[],
  remarks: Remarks,
): CarryOver | undefined {
  const places = strandedCounts(inputs, classes).map(({ key, role, id, description, places }) => {
    const options = places.map(({ id, name }) => ({ value: id, label: name }));
    const text = `The new class table has no place for ${description}. What do they count as?`;
    const flag = `--move-${role === "evacuating" ? "patients" : "beds"} ${id}=NEW, where NEW is one of ${places.map((place) => place.id).join(", ")}`;
    return [key, remarks.ask({ id: `carry over ${key}`, text, options, flag })];
  });
  return places.every(([, place]) => place) ? Object.fromEntries(places) : undefined;
}

/** For a table that does not say which kind of hospital a class belongs to. */
const HOSPITAL_KINDS: [words: RegExp, kind: string][] = [
  [/child|pa?ediatric/i, "children"],
  [/psych|behaviou?ral/i, "psychiatric"],
  [/rehab/i, "rehabilitation"],
];

function readClasses(table: Table, card: Card): PatientClass[] {
  const cells = card.cellsOf(table, CLASS_FIELDS).require("id", "beds");
  const kinds = new Map<string, string>();
  return readFleetRows(cells, card, (row, { id, name }) => {
    const written = readId(cells, row, "beds");
    const beds = kinds.get(spellingOf(written)) ?? written;
    kinds.set(spellingOf(beds), beds);
    const text = cells.text(row, "share");
    const share = text ? (measureIn(text, table.decimalMark, PROBABILITY_UNITS, FRACTION) ?? -1) : undefined;
    if (share && (share < 0 || share > 1))
      throw cells.fault(row, "share", ". Write a fraction or a percentage, such as 0.4 or 40%.");
    const [, guessed] =
      (!cells.columns.hospitalKind && HOSPITAL_KINDS.find(([words]) => words.test(`${id} ${name}`))) || [];
    card.say(guessed && `Where counts are assumed, a hospital of the kind "${guessed}" holds the class "${id}".`);
    return withoutUndefined({ beds, share, hospitalKind: cells.text(row, "hospitalKind") || guessed });
  });
}

export const CLASSES_KIND: KindOfTable = {
  id: "classes",
  label: "Patient classes",
  single: true,
  // A list of sites has an ID, a name and beds too, but its beds are numbers, or a census stands beside their kinds.
  isTable(table) {
    if (table.headers.some((header) => countLabel(header).measure)) return false;
    const cells = table.headers.length <= 8 ? new Cells(table, CLASS_FIELDS) : undefined;
    const words = table.rows.filter((row) => /^\p{L}/u.test(cells?.known(row, "beds") ?? ""));
    return !!cells?.columns.id && words.length > table.rows.length / 2;
  },
  apply(table, card) {
    const { draft } = card;
    const classes = readClasses(table, card);
    const problem = classProblem(classes);
    if (problem) throw new InputError(`${table.fileName}: ${problem}`);
    const rowOf = ({ name, beds }: PatientClass): string[] => [name, bedKindName(classes, beds)];
    card.showRows(["Class, most acute first", "Kind of bed"], classes, rowOf);
    const carryOver = askCarryOver(draft.inputs, classes, card);
    if (!carryOver) return;
    draft.edit(withSettings(draft.inputs, { classes }, carryOver));
    draft.consequences.set("settings", describeCarriers(draft.inputs.settings));
    return `${countOf(classes.length, "patient class", "patient classes")}, in place of the present ones.`;
  },
  finish: noteUncarried,
};
