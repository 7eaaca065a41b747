import type { Role } from "../../domain/site";
import { sumOf } from "../../domain/sums";
import { readCount } from "../cells";
import { isErrorCell, isUnknown, parseQuantity } from "../parseNumber";
import { RowProblem, type Say } from "../reading";
import type { Table, TableRow } from "../table";
import type { CountColumn, CountTable } from "./candidates";
import type { HospitalRole, Scope, Tally } from "./careUnits";
import { isSize, type Measure } from "./rules";
import { shuts } from "./status";

export interface Figure {
  measure: Measure;
  scope: Scope;
  value: number;
  /** An average, or worked out from others, and so not expected to add up exactly. */
  rough?: boolean;
  /** For messages: `"ICU" is "4"`. */
  said: string;
}

/** What a site's counts measure, by its role. */
export const OWN = { evacuating: "patients", receiving: "free" } as const;
/** For "does not apply", among a hospital's beds and in NHSN's columns such as numICUBeds. */
const ALL_NINES = /^9{4,}$/;
/** "ICU (available/total)", above "6/40". */
const OVER_TOTAL = /(avail|free|open|occ|census|used)[^/]*\/ ?(total|cap|staffed|licen)/i;

function figureOf(table: Table, row: TableRow, column: CountColumn, measure: Measure, said: string): number {
  const text = row.cells[column.index];
  if (measure === "free" && shuts(text) === true) return 0;
  // A poll's own formula, beds less patients, goes below zero at a crowded hospital.
  if (column.measure === "free" && /^[-−]\d{1,2}$/.test(text)) return 0;
  if (measure !== "percentFull") {
    const count = OVER_TOTAL.test(column.header) ? text.replace(/^(\d+) ?\/ ?\d+$/, "$1") : text;
    return readCount(count, said, table.decimalMark, column.label.says("average"));
  }
  const share = parseQuantity(text, table.decimalMark);
  const isPercent = share?.unit === "%" || !column.areFractions;
  if (!share || share.value < 0)
    throw new RowProblem(`${said}, which is not a share of the beds. Write one such as 85%.`);
  return share.value / (isPercent ? 100 : 1);
}

/** The figures of a row that bear on a site of this role. A blank gives none. */
function figuresIn(
  { table, used, remarks, purpose, hasRoles }: CountTable,
  row: TableRow,
  role: HospitalRole,
): Figure[] {
  const own = OWN[role];
  const hasBeds = used.some(({ measure }) => isSize(measure));
  return used.flatMap((column): Figure[] => {
    const { header, index, scope, label, measure = "byRole" } = column;
    const text = row.cells[index];
    const isOwn = measure === own || measure === "byRole";
    if (!isOwn && !hasBeds) return [];
    const said = `"${header}" is "${text.slice(0, 60)}"`;
    const line = row.cellLines?.[index] ?? row.line;
    if (/^(none|nil)$/i.test(text) && isOwn) return [{ measure, scope, value: 0, said }];
    if (isUnknown(text) || (ALL_NINES.test(text) && (isSize(measure) || /^num[a-z]\S*$/i.test(header)))) {
      if (text && isOwn)
        remarks.add(`"${text}"${isErrorCell(text) ? ` under "${header}"` : ""} means not known, not zero`, { line });
      return [];
    }
    try {
      const value = figureOf(table, row, column, measure === "byRole" ? own : measure, said);
      if (label.says("average")) remarks.say("Its figures are averages, not today's counts, and were rounded.");
      return [{ measure, scope, value, said, rough: label.says("average") }];
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      const hasOwn = used.some((other) => (other.measure === own || other.measure === "byRole") && !other.scope.total);
      // A figure that this site does not need must not cost it those that it does.
      if (!isOwn && hasOwn && measure !== "licensed") return [];
      if (purpose !== "sites" || hasRoles || table.formulas?.has(text)) throw new RowProblem(error.message, { line });
      // A hospital on a list is never dropped for a figure.
      remarks.add(`${said}, which is no count, and was read as not known`, { line });
      return [];
    }
  });
}

const isPart = ({ scope }: Figure): boolean => !scope.total;
export const sumOfFigures = (figures: readonly Pick<Figure, "value">[]): number => sumOf(figures, ({ value }) => value);

/** The whole hospital's beds of this measure: its total, or else the sum of its units if its wards are among them. */
function bedsIn(figures: readonly Figure[], measure: "licensed" | "capacity"): number | undefined {
  const own = figures.filter((figure) => figure.measure === measure);
  const total = own.find(({ scope }) => scope.total === "all");
  const parts = own.filter(isPart);
  const hasBeds = ({ scope }: Figure): boolean => parts.some((part) => part.scope.key === scope.key);
  const isWhole =
    measure === "licensed"
      ? parts.length > 0
      : parts.some(({ scope }) => scope.key === "ward") && figures.filter(isPart).every(hasBeds);
  return total ? Math.round(total.value) : isWhole ? Math.round(sumOfFigures(parts)) : undefined;
}

/** The part of these beds that is the site's own count, with how it was found; undefined if nothing gives it. */
function ownPartOf(size: Figure, figures: Figure[], role: HospitalRole, tally: Tally): [number, string] | undefined {
  const ofSameBeds = (measure: Measure): Figure[] =>
    figures.filter((each) => each.measure === measure && each.scope.key === size.scope.key);
  const opposite = role === "evacuating" ? "free" : "patients";
  const parts = figures.filter((each) => each.measure === opposite && isPart(each));
  const areAll = size.scope.total === "all" && parts.some(({ scope }) => tally.isOfWards(scope, role));
  const others = ofSameBeds(opposite).at(0)?.value ?? (areAll ? sumOfFigures(parts) : undefined);
  const [blocked, [full]] = [sumOfFigures(ofSameBeds("blocked")), ofSameBeds("percentFull")];
  const isLicensed = size.measure === "licensed";
  const less = isLicensed ? "licensed beds less patients, so some may have no staff" : "beds less patients";
  if (others !== undefined && role === "receiving")
    return [size.value - others - blocked, `Free beds were worked out as ${less}`];
  // Licensed beds less free ones would count every unstaffed bed as a patient.
  if (others !== undefined && !isLicensed)
    return [size.value - others, "Patients were worked out as staffed beds less free ones"];
  if (!full) return undefined;
  const value = role === "evacuating" ? size.value * full.value : size.value * (1 - full.value) - blocked;
  return [value, "Counts were worked out from beds and the share of them that is full"];
}

/** The patients of an evacuating site or the free beds of a receiver, as given or as they follow from its beds. */
function ownFigures(figures: Figure[], role: HospitalRole, tally: Tally, say: Say): Figure[] {
  const stated = figures.filter(({ measure }) => measure === OWN[role]);
  const idsOf = ({ scope }: Figure): string => tally.idsOf(scope, role).join();
  // "ICU available" says more than "critical" does.
  const overrules = (plain: Figure, other: Figure): boolean =>
    other.scope.key === plain.scope.key ||
    (!!plain.scope.named && /^(icu|ward)$/.test(other.scope.key) && idsOf(other) === idsOf(plain));
  const isStanding = (each: Figure): boolean =>
    each.measure === "byRole" && !stated.some((other) => overrules(each, other));
  const given = [...stated, ...figures.filter(isStanding)];

  const hasWhole = given.some(({ scope }) => scope.total === "all" || tally.isOfWards(scope, role));
  const isWanted = ({ scope }: Figure): boolean =>
    !(scope.total && hasWhole) &&
    !given.some((other) => other.scope.key === scope.key || other.scope.named !== undefined);
  const staffed = figures.filter(({ measure }) => measure === "capacity");
  const licensed = figures.filter(
    ({ measure, scope }) => measure === "licensed" && !staffed.some((other) => other.scope.key === scope.key),
  );
  const sizes = [...staffed, ...licensed].filter(isWanted);
  const follows = (key: string): boolean =>
    sizes.some((size) => size.scope.key === key && ownPartOf(size, figures, role, tally));
  const needsNoTotal = role === "receiving" && follows("icu") && follows("ward");
  const workedOut = sizes.flatMap((size): Figure[] => {
    const part = !(needsNoTotal && size.scope.total === "all") && ownPartOf(size, figures, role, tally);
    if (part) say(part[1]);
    return part ? [{ ...size, measure: OWN[role], value: Math.max(0, part[0]), rough: true }] : [];
  });
  return [...given, ...workedOut].map((figure) => ({ ...figure, value: Math.round(figure.value) }));
}

export interface RowFigures {
  /** Its patients or its free beds, by its role. */
  figures: Figure[];
  licensed?: number;
  staffed?: number;
}

export function readFigures(counts: CountTable, row: TableRow, role: Role): RowFigures {
  if (role === "staging") return { figures: [] };
  const all = figuresIn(counts, row, role);
  const figures = ownFigures(all, role, counts.tally, counts.remarks.sayOf(row));
  return { figures, licensed: bedsIn(all, "licensed"), staffed: bedsIn(all, "capacity") };
}
