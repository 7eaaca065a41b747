import type { Plan } from "../../domain/plan";
import type { PatientType } from "../../domain/site";

/** What a plan is judged by, in order. Under the cost objective `lastArrival` is 0. */
export interface Aims {
  criticalLeft: number;
  othersLeft: number;
  lastArrival: number;
  cost: number;
}

/** Differences this small are rounding error. One patient in a scenario of probability 1e-9 is not. */
const TIES: [keyof Aims, number][] = [
  ["criticalLeft", 1e-12],
  ["othersLeft", 1e-12],
  ["lastArrival", 1e-9],
  ["cost", 0],
];

export function isBetter(a: Aims, b: Aims): boolean {
  const deciding = TIES.find(([aim, tie]) => Math.abs(a[aim] - b[aim]) > tie);
  return deciding !== undefined && a[deciding[0]] < b[deciding[0]];
}

export function aimsOf(plan: Plan, objective: "cost" | "time"): Aims {
  const expectedLeft = (type: PatientType): number => {
    let patients = 0;
    for (const { probability, unserved } of plan.scenarios) {
      for (const left of unserved) if (left.patientType === type) patients += probability * left.patients;
    }
    return patients;
  };
  return {
    criticalLeft: expectedLeft("critical"),
    othersLeft: expectedLeft("nonCritical"),
    lastArrival: objective === "time" ? plan.expectedLastArrivalMinutes : 0,
    cost: plan.expectedCost,
  };
}
