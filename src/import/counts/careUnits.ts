import type { BedShares } from "../../domain/bedShares";
import { formatList } from "../../domain/format";
import { classNoun, PAPER_CLASSES, type PatientClass } from "../../domain/patientClass";
import { isNursingHome, type Role, type Site } from "../../domain/site";
import { wordsOf } from "../units";
import { type CountLabel, countLabel } from "./countLabel";
import { type CareUnit, firstRule, TAKEN_BY, TOTAL_BY_NEIGHBOURS } from "./rules";
import { type Sense, termsOf } from "./vocabulary";

export type HospitalRole = Exclude<Role, "staging">;

const CARE_UNITS = Object.keys(TAKEN_BY) as CareUnit[];
const INTENSIVE: readonly CareUnit[] = ["icu", "childIcu", "nicu", "burn"];

/** The units inside each total that a poll may give. */
const TOTALS = {
  all: CARE_UNITS,
  icu: ["icu", "childIcu", "nicu"],
  nonIcu: CARE_UNITS.filter((unit) => !INTENSIVE.includes(unit)),
  adult: ["ward", "icu"],
  child: ["childWard", "childIcu"],
  specialty: ["maternity", "nicu", "nursery", "psychiatric", "rehab"],
} satisfies Record<string, readonly CareUnit[]>;

/** Whom a figure counts: a total, one unit or a part of it, or a class or kind of bed by name. */
export interface Scope {
  /** Equal for two figures that count the same people. */
  key: string;
  units: readonly CareUnit[];
  /** It includes the other figures of its units. */
  total?: Total | "ofParts";
  /** The ID of a class or a kind of bed. */
  named?: string;
}

type Total = keyof typeof TOTALS;

export const totalScope = (total: Total): Scope => ({ key: `total ${total}`, units: TOTALS[total], total });
export const unitScope = (unit: CareUnit, part = ""): Scope => ({ key: `${unit} ${part}`.trim(), units: [unit] });

const SPECIAL: readonly Sense[] = ["child", "childIcu", "nicu", "nursery", "burn", "maternity", "psychiatric", "rehab"];

/** Which classes of a class table take the patients of each unit. Several share a ward's. */
function classesByUnit(classes: readonly PatientClass[]): Record<CareUnit, PatientClass[]> {
  const says = (row: PatientClass, sense: Sense): boolean =>
    termsOf(wordsOf(`${row.id} ${row.name}`)).some((term) => term.sense === sense);
  const isIntensive = (row: PatientClass): boolean => (says(row, "icu") || says(row, "critical")) && !says(row, "non");
  const ordinary = classes.filter((row) => !row.hospitalKind && !SPECIAL.some((sense) => says(row, sense)));
  const acute = ordinary.find(isIntensive) ?? ordinary[0] ?? classes[0];
  const others = ordinary.slice(ordinary.indexOf(acute) + 1);
  const lessAcute = others.filter((row) => !isIntensive(row) && !says(row, "aside"));
  const wards = lessAcute.filter((row) => says(row, "ward"));
  const general = [wards, lessAcute, [ordinary.at(-1) ?? acute]].find((rows) => rows.length > 0) ?? [];
  const takersOf = (unit: CareUnit): PatientClass[] => {
    // A child on a ward does not belong to a class of children in intensive care.
    const fitting = classes.filter((row) => INTENSIVE.includes(unit) || !isIntensive(row));
    const [own] = TAKEN_BY[unit].flatMap((needed: Sense[]) =>
      fitting.filter((row) => needed.every((sense) => says(row, sense))),
    );
    return own ? [own] : INTENSIVE.includes(unit) ? [acute] : general;
  };
  return Object.fromEntries(CARE_UNITS.map((unit) => [unit, takersOf(unit)])) as Record<CareUnit, PatientClass[]>;
}

export const countIdOf = (row: PatientClass, role: HospitalRole): string => (role === "receiving" ? row.beds : row.id);

/** The paper's `nonCritical` has always been the column `non_critical`. */
export const columnNameOf = (id: string): string => (id === "nonCritical" ? "non_critical" : id);

const runTogether = (text: string): string => wordsOf(text).join("");

/** The class or kind of bed that a header names, with or without a measure: "stretcher", "free_critical_beds". */
export function namedIn(header: string, label: CountLabel, classes: readonly PatientClass[]): string | undefined {
  const ids = classes.flatMap(({ id, beds }) => [id, beds]);
  const names = [...ids.map((id) => [id, id]), ...classes.map(({ id, name }) => [name, id])];
  const subject = label.subject.replace(/crit(icalcare)?$/, "critical");
  const found =
    names.find(([name]) => name === header) ??
    names.find(([name]) => runTogether(name) === runTogether(header)) ??
    names.find(([name]) => subject !== "" && countLabel(name).subject === subject);
  return found?.[1];
}

/** Whom a column counts. Whether "ICU" or "Pediatric" is a unit or a total depends on the `others` beside it. */
export function scopeOf({ unit, age, part, says }: CountLabel, others: readonly CountLabel[]): Scope {
  const ward = age === "child" ? "childWard" : "ward";
  const [kin, peers] = [others.filter((other) => other.unit === unit), others.filter((other) => other.age === age)];
  const facts = {
    hasUnit: unit,
    hasAge: age,
    isBareUnit: unit && !age && !part,
    isAdult: age === "adult",
    isIcu: unit === "icu",
    isNonIcu: unit === "nonIcu",
    isSpecialty: unit === "specialty",
    saysWhole: says("total", "inpatient"),
    calledTotal: kin.some(
      (other) => other.says("total") && /^(patients|free)$/.test(other.measure ?? "") && !other.part && !other.age,
    ),
    besideSameAge: peers.some((other) => !other.unit && !other.says("total", "inpatient") && other.measure),
    besideUnitsOfAge: peers.some((other) => other.unit === ward || other.unit === "icu"),
    besideIcu: others.some((other) => other.unit === "icu"),
    besideChildIcu: others.some((other) => other.unit === "childIcu" || other.unit === "nicu"),
    besideAdults: kin.some((other) => other.age === "adult"),
    besideLevels: unit === "nicu" && kin.some((other) => other.part),
    besideParts: kin.some((other) => other.part || other.age),
  };
  const total = firstRule(TOTAL_BY_NEIGHBOURS, (fact: keyof typeof facts) => facts[fact])?.is;
  const own = !unit || unit === "nonIcu" || unit === "specialty" ? ward : unit;
  if (total === "ofParts") return { key: `total ${unit} ${age ?? ""}`.trim(), units: [own], total };
  if (total) return totalScope(total === "ofAge" ? (age ?? "all") : total);
  return unitScope(own, age === "child" && !/^child|nicu/.test(own) ? `child ${part}` : part);
}

export type Hospital = Pick<Site, "kind"> & { role: HospitalRole };

export const COUNT_NAMES: Record<HospitalRole, string> = { evacuating: "patients", receiving: "free beds" };

/** Says which counts of one class table a figure adds to. */
export class Tally {
  readonly takers: Record<CareUnit, PatientClass[]>;

  constructor(
    readonly classes: readonly PatientClass[] = PAPER_CLASSES,
    readonly shares?: BedShares,
  ) {
    this.takers = classesByUnit(classes);
  }

  classesOf({ named, units }: Pick<Scope, "named" | "units">, role: HospitalRole): PatientClass[] {
    if (!named) return [...new Set(units.flatMap((unit) => this.takers[unit]))];
    const own = this.classes.filter((row) => countIdOf(row, role) === named);
    return own.length > 0 ? own : this.classes.filter(({ id, beds }) => id === named || beds === named);
  }

  idsOf(scope: Pick<Scope, "named" | "units">, role: HospitalRole): string[] {
    return [...new Set(this.classesOf(scope, role).map((row) => countIdOf(row, role)))];
  }

  /** The counts of intensive care and of the wards, without which a site's are not known. A nursing home has only wards. */
  neededIds(site: Hospital): string[] {
    return this.idsOf({ units: isNursingHome(site) ? ["ward"] : ["icu", "ward"] }, site.role);
  }

  /** Whether a figure of this scope counts the general wards, where most patients are. */
  isOfWards(scope: Scope, role: HospitalRole): boolean {
    return scope.named
      ? this.classesOf(scope, role).some((row) => this.takers.ward.includes(row))
      : scope.key === "ward";
  }

  namesOf(ids: readonly string[]): string {
    return formatList(ids.map((id) => classNoun(this.classes, id)));
  }
}
