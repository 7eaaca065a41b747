import type { Highs, ModelData } from "highs";
import { costPerMinute } from "../../src/domain/itinerary";
import type { PlanRequest } from "../../src/domain/plan";
import { PATIENT_TYPES, type PatientType } from "../../src/domain/site";
import { roadsOf } from "../../src/domain/travel";
import { loadSolver } from "../../src/planner/highs";
import { LinearModel, type Term } from "../../src/planner/modelFile/linearModel";
import { modelSetsOf, type Place, type ScenarioSets } from "../../src/planner/modelFile/modelSets";
import { runModel } from "../../src/planner/modelFile/runModel";
import { mergeAlike } from "../../src/planner/modelFile/wholeSets";

export interface BaselineResult {
  expectedCost: number;
  lowerBound: number;
  openStaging: string[];
}

/**
 * The extensive form for one set of open areas. It is no straw man: whole trips are the columns, only bus counts are
 * integer, ambulances use the nearest area, and bus routes that cannot beat an ambulance are dropped.
 */
function extensiveForm({ settings, distances }: PlanRequest, scenarios: ScenarioSets[], open: Place[]): ModelData {
  const model = new LinearModel();
  const roads = roadsOf(distances, settings);
  const [ambulanceRate, busRate] = [costPerMinute("ambulance", settings), costPerMinute("ambus", settings)];
  const stationed = open.map(() => model.addColumn({ name: "" }));
  model.addRow(
    "",
    stationed.map((column): Term => [column, 1]),
    "<=",
    settings.ambuses,
  );

  for (const { probability, hospitals, receivers } of scenarios) {
    const noTerms = (): Record<PatientType, Term[]> => ({ critical: [], nonCritical: [] });
    const [leaving, arriving] = [hospitals.map(noTerms), receivers.map(noTerms)];
    const sent = stationed.map((column): Term[] => [[column, -1]]);
    for (const [j, hospital] of hospitals.entries()) {
      for (const [k, receiver] of receivers.entries()) {
        const carry = (type: PatientType, cost: number): Term => {
          const term: Term = [model.addColumn({ name: "", cost: probability * cost, continuous: true }), 1];
          leaving[j][type].push(term);
          arriving[k][type].push(term);
          return term;
        };
        const out = open.map((area) => roads.minutes("ambulance", area, hospital));
        const home = Math.min(...open.map((area) => roads.minutes("ambulance", receiver, area)));
        const onward = roads.minutes("ambulance", hospital, receiver) + home;
        const minutes = Math.min(...out) + onward + settings.ambulanceLoadMinutes + settings.handoverMinutes;
        const byAmbulance = minutes <= settings.tMax ? minutes * ambulanceRate : Infinity;
        if (byAmbulance < Infinity) for (const type of PATIENT_TYPES) carry(type, byAmbulance);

        for (const i of settings.ambuses > 0 ? open.keys() : []) {
          const empty = ((out[i] + onward) * settings.ambulanceMph) / settings.ambusMph + settings.handoverMinutes;
          const timeToLoad = Math.floor((settings.tMax - empty) / settings.ambusLoadMinutes + 1e-9);
          const seats = Math.min(settings.ambusSeats, timeToLoad, hospital.nonCritical, receiver.nonCritical);
          if (!(seats >= 1) || (empty + seats * settings.ambusLoadMinutes) * busRate >= seats * byAmbulance) continue;
          const buses = model.addColumn({ name: "", cost: probability * empty * busRate });
          model.addRow("", [carry("nonCritical", settings.ambusLoadMinutes * busRate), [buses, -seats]], "<=", 0);
          sent[i].push([buses, 1]);
        }
      }
    }
    for (const type of PATIENT_TYPES) {
      for (const [j, hospital] of hospitals.entries()) model.addRow("", leaving[j][type], "=", hospital[type]);
      for (const [k, receiver] of receivers.entries()) model.addRow("", arriving[k][type], "<=", receiver[type]);
    }
    for (const terms of sent) model.addRow("", terms, "<=", 0);
  }
  const offset = open.reduce((sum, area) => sum + (area.openingCost ?? settings.openingCost), 0);
  return { ...model.toData(), offset, colNames: undefined, rowNames: undefined };
}

function relaxedCost(highs: Highs, data: ModelData): number {
  return highs.withModel({ ...data, integrality: undefined }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : Infinity;
  });
}

function refuseBeyondThePaper({ settings, fixedStaging, sites }: PlanRequest): void {
  const { ambulances, multiTrip, objective, congestion, ambulanceStationingCost, ambusStationingCost } = settings;
  const plainFleet = ambulances === null && ambulanceStationingCost + ambusStationingCost === 0;
  const freeStaging = !fixedStaging && sites.every(({ forced }) => !forced);
  if (plainFleet && freeStaging && !multiTrip && objective === "cost" && congestion.length === 0) return;
  throw new Error("The baseline solves only the paper's own problem.");
}

/** The plain way: HiGHS's own search on each set of areas, in order of LP bound, with no added inequalities. */
export async function solveBaseline(request: PlanRequest): Promise<BaselineResult> {
  refuseBeyondThePaper(request);
  const { gap } = request.settings;
  const highs = await loadSolver();
  const { areas, scenarios } = modelSetsOf(request);
  const merged = mergeAlike(scenarios.filter(({ probability }) => probability > 0));
  const sets: Place[][] = [];
  for (const area of areas) sets.push([area], ...sets.map((set) => [...set, area]));
  const candidates = sets
    .map((open) => {
      const data = extensiveForm(request, merged, open);
      return { open, data, bound: relaxedCost(highs, data) };
    })
    .filter(({ bound }) => bound < Infinity)
    .sort((a, b) => a.bound - b.bound);

  const best: BaselineResult = { expectedCost: Infinity, lowerBound: Infinity, openStaging: [] };
  for (const { open, data, bound } of candidates) {
    if (bound >= best.expectedCost * (1 - gap)) return { ...best, lowerBound: Math.min(best.lowerBound, bound) };
    const solution = runModel(highs, data, { gap });
    if (typeof solution === "string") continue;
    best.lowerBound = Math.min(best.lowerBound, solution.lowerBound);
    if (solution.objective >= best.expectedCost) continue;
    best.expectedCost = solution.objective;
    best.openStaging = open.map(({ id }) => id);
  }
  if (best.expectedCost === Infinity) throw new Error("The baseline has no plan: it must move everyone.");
  return best;
}
