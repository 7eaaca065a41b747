import { costPerMinute } from "../../domain/itinerary";
import type { Settings, Vehicle } from "../../domain/settings";
import type { PatientType } from "../../domain/site";
import type { Roads } from "../../domain/travel";
import type { LinearModel } from "../modelFile/linearModel";
import type { Place, ScenarioSets } from "../modelFile/modelSets";
import { nameOf } from "../modelFile/names";

/** One leg for one vehicle type in one scenario. */
export interface Leg {
  /** T */
  minutes: number;
  /** The column u. */
  used: number;
  /** The columns x: one for each patient type, and a single one on the empty way back. */
  flows: { column: number; patients: PatientType | null; most: number; subscripts: string[] }[];
}

/** The legs of vehicle type v in one scenario, by staging area i, hospital j and receiver k. */
export interface Network {
  v: number;
  /** α */
  capacity: number;
  patientTypes: PatientType[];
  ij: Leg[][];
  jk: Leg[][];
  ki: Leg[][];
}

export interface Build {
  model: LinearModel;
  settings: Settings;
  roads: Roads;
  areas: Place[];
}

export const PATIENT_LETTERS: Record<PatientType, string> = { critical: "C", nonCritical: "N" };

export function vehicleOfType(v: number): Vehicle {
  return v === 0 ? "ambulance" : "ambus";
}

/** Equations 16 to 18, whole flows and binary leg markers, with their costs in equation 1. */
export function addNetwork({ model, settings, roads, areas }: Build, scenario: ScenarioSets, v: number): Network {
  const vehicle = vehicleOfType(v);
  const capacity = Math.max(1, v);
  // Equation 2 gives an AmBus no credit for critical patients, so those flows would be 0 in every optimum.
  const patientTypes: PatientType[] = v === 0 ? ["critical", "nonCritical"] : ["nonCritical"];
  const stops =
    capacity * (v === 0 ? settings.ambulanceLoadMinutes : settings.ambusLoadMinutes) + settings.handoverMinutes;

  // `most` is the big M: equations 2 and 3 allow no more vehicles than this.
  const loadsAt = (hospital: Place): [PatientType, number][] =>
    patientTypes.map((type) => [type, Math.floor(hospital[type] / capacity)]);
  const allLoads = scenario.hospitals.flatMap(loadsAt).reduce((sum, [, most]) => sum + most, 0);

  const leg = (kind: "ij" | "jk" | "ki", from: Place, to: Place, loads: [PatientType | null, number][]): Leg => {
    const minutes = roads.minutes(vehicle, from, to) + (kind === "jk" ? stops : 0);
    const cost = scenario.probability * minutes * costPerMinute(vehicle, settings);
    const flows = loads.map(([patients, most]) => {
      const subscripts = [
        from.label,
        to.label,
        `v${v}`,
        ...(patients ? [PATIENT_LETTERS[patients]] : []),
        scenario.label,
      ];
      return {
        column: model.addColumn({ name: nameOf(`x_${kind}`, ...subscripts), cost }),
        patients,
        most,
        subscripts,
      };
    });
    const used = model.addColumn({
      name: nameOf(`u_${kind}`, from.label, to.label, `v${v}`, scenario.label),
      upper: 1,
    });
    return { minutes, used, flows };
  };

  const { hospitals, receivers } = scenario;
  return {
    v,
    capacity,
    patientTypes,
    ij: areas.map((i) => hospitals.map((j) => leg("ij", i, j, loadsAt(j)))),
    jk: hospitals.map((j) => receivers.map((k) => leg("jk", j, k, loadsAt(j)))),
    ki: receivers.map((k) => areas.map((i) => leg("ki", k, i, [[null, allLoads]]))),
  };
}
