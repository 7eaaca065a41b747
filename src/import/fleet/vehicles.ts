import { spellingOf } from "../../domain/changeClasses";
import { fleetProblem } from "../../domain/fleetProblem";
import { countOf } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { operationFor } from "../../domain/operationSettings";
import { classNoun, type PatientClass } from "../../domain/patientClass";
import { formatSetting, rangeProblem } from "../../domain/settingRow";
import { VEHICLE_COLUMNS, VEHICLE_FIGURES, type VehicleFigure } from "../../domain/vehicleColumns";
import type { VehicleType } from "../../domain/vehicleType";
import type { Cells } from "../cells";
import { type Field, type Fields, field, findColumns } from "../columns";
import type { Card, KindOfTable } from "../drop/draft";
import { IDENTITY_FIELDS } from "../fields";
import { measureIn, parseNumber } from "../parseNumber";
import { RowProblem } from "../reading";
import type { TableRow } from "../table";
import { DOLLARS, TIME_UNITS, type Unit } from "../units";
import { noteUncarried, readFleetRows } from "./classes";

const SPEEDS: Unit[] = [
  { label: "mph", words: ["mph"], factor: 1 },
  { label: "km/h", words: ["kph", "kmh", "km"], factor: 1 / 1.609344 },
  { label: "knots", words: ["knots", "kt", "kts"], factor: 1852 / 1609.344 },
];
const UNITS: Record<string, Unit[]> = { $: [DOLLARS], "$/h": [DOLLARS], min: TIME_UNITS.slice(0, 2), mph: SPEEDS };

const OTHER_NAMES: Partial<Record<VehicleFigure, string[]>> = {
  count: ["number", "quantity", "available"],
  seats: ["capacity"],
  mph: ["speed", "kph", "kmh"],
  costPerHour: ["hourly cost"],
  loadMinutes: ["load", "loading", "load time"],
  stationingCost: ["stationing"],
};

function figureField(figure: VehicleFigure): Field {
  const { label, csv, unit } = VEHICLE_COLUMNS[figure];
  const names = [csv.replaceAll("_", " "), label.toLowerCase(), ...(OTHER_NAMES[figure] ?? [])];
  return { label, names, units: UNITS[unit] };
}

const VEHICLE_FIELDS = {
  ...IDENTITY_FIELDS,
  ...(Object.fromEntries(VEHICLE_FIGURES.map((figure) => [figure, figureField(figure)])) as Fields<VehicleFigure>),
  carries: field("Classes that it carries", "carries, classes"),
  travels: field("By road or air", "travels, mode"),
};

type VehicleCells = Cells<keyof typeof VEHICLE_FIELDS>;

/** Blank, these are 0. */
const OPTIONAL: VehicleFigure[] = ["loadMinutes", "stationingCost"];
const FASTEST_BY_ROAD_MPH = 90;

function readFigure(cells: VehicleCells, row: TableRow, figure: VehicleFigure, card: Card): number | null {
  const [column, text] = [VEHICLE_COLUMNS[figure], cells.text(row, figure)];
  if (column.blank && (text === "" || text.toLowerCase() === column.blank)) return null;
  if (text === "" && OPTIONAL.includes(figure)) {
    card.add(`No "${column.csv}" is given, so it is 0`, row);
    return 0;
  }
  const units = UNITS[column.unit];
  const { decimalMark } = cells.table;
  const value = units ? measureIn(text, decimalMark, units, cells.unit(figure)) : parseNumber(text, decimalMark);
  if (value !== null && !rangeProblem(column, value)) return Number(value.toFixed(4));
  const range = `${column.whole ? "a whole number" : "a number"} from ${column.min} to ${formatSetting(column, column.max)}`;
  throw cells.fault(row, figure, `. Write ${range}${column.blank ? `, or leave it blank for ${column.blank}` : ""}.`);
}

function readCarries(cells: VehicleCells, row: TableRow, classes: readonly PatientClass[]): string[] {
  const find = (word: string): PatientClass | undefined =>
    classes.find(({ id }) => spellingOf(id) === spellingOf(word)) ??
    classes.find(({ name }) => spellingOf(name) === spellingOf(word));
  const parts = cells.text(row, "carries").split(/[,;|/+]/);
  const words = parts.flatMap((part) => (find(part) ? part : part.split(/\s+/))).filter(Boolean);
  const unknown = words.find((word) => !find(word));
  if (words.length > 0 && unknown === undefined)
    return classes.filter((each) => words.some((word) => find(word) === each)).map(({ id }) => id);
  const known = classes.map(({ id }) => id).join(" ");
  const cause = unknown === undefined ? "" : `, but "${unknown}" is not a class`;
  throw cells.fault(row, "carries", `${cause}. List some of: ${known}. Or give the class table too.`);
}

function readTravels(cells: VehicleCells, row: TableRow, mph: number): VehicleType["travels"] {
  const travels = cells.keyword(row, "travels", { road: ["ground", "land"], air: [] });
  if (travels || mph <= FASTEST_BY_ROAD_MPH) return travels ?? "road";
  throw new RowProblem(`It goes at ${mph} mph, and "travels" does not say how. Write road or air.`);
}

export const VEHICLES_KIND: KindOfTable = {
  id: "vehicles",
  label: "Vehicle types",
  single: true,
  isTable({ headers }) {
    const { carries, seats, mph, costPerHour } = findColumns(headers.slice(0, 200), VEHICLE_FIELDS);
    return [carries, seats, mph, costPerHour].filter(Boolean).length >= 3;
  },
  apply(table, card) {
    const { settings, operation } = card.draft.inputs;
    const { classes } = settings;
    const cells = card.cellsOf(table, VEHICLE_FIELDS).require("id", "count", "seats", "mph", "costPerHour", "carries");
    const vehicles = readFleetRows(cells, card, (row) => {
      const read = VEHICLE_FIGURES.map((figure) => [figure, readFigure(cells, row, figure, card)]);
      const given = read.filter(([figure, value]) => value !== null || figure === "count");
      const figures = Object.fromEntries(given) as Pick<VehicleType, VehicleFigure>;
      return { ...figures, carries: readCarries(cells, row, classes), travels: readTravels(cells, row, figures.mph) };
    });
    const problem = fleetProblem({ vehicles, classes });
    if (problem) throw new InputError(`${table.fileName}: ${problem}`);
    const labels = VEHICLE_FIGURES.map((figure) => VEHICLE_COLUMNS[figure].label);
    card.showRows(["Type", ...labels, "Carries", "By"], vehicles, (type) => [
      type.name,
      ...VEHICLE_FIGURES.map((figure) => formatSetting(VEHICLE_COLUMNS[figure], type[figure] ?? null)),
      type.carries.map((id) => classNoun(classes, id)).join(", "),
      type.travels,
    ]);
    card.draft.supply("settings", { ...settings, vehicles });
    card.draft.edit({ operation: operationFor(operation, vehicles) });
    return `${countOf(vehicles.length, "vehicle type")}, in place of the present ones.`;
  },
  finish: noteUncarried,
};
