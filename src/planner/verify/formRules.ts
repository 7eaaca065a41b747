import type { Plan, PlanRequest, Trip, Unserved } from "../../domain/plan";
import type { Role, Site } from "../../domain/site";

type Sites = Map<string, Site>;

function isCount(value: number, least: number): boolean {
  return Number.isInteger(value) && value >= least;
}

function isPatientType(value: string): boolean {
  return value === "critical" || value === "nonCritical";
}

function wrongRole(sites: Sites, id: string, role: Role): string | null {
  return sites.get(id)?.role === role ? null : `names "${id}", which is no ${role} site`;
}

/** Equations 16 to 18: whole, positive flows between sites of the right roles. */
function malformedTrip(trip: Trip, sites: Sites): string | null {
  if (trip.vehicle !== "ambulance" && trip.vehicle !== "ambus") return `has the unknown vehicle "${trip.vehicle}"`;
  if (!isPatientType(trip.patientType)) return `has the unknown patient type "${trip.patientType}"`;
  if (!isCount(trip.count, 1)) return `has ${trip.count} vehicles`;
  if (!isCount(trip.patientsEach, 1)) return `carries ${trip.patientsEach} patients`;
  if (trip.loads?.some((load) => !isCount(load, 1))) return `has loads of ${trip.loads.join(", ")} patients`;
  return (
    wrongRole(sites, trip.from, "staging") ??
    wrongRole(sites, trip.pickup, "evacuating") ??
    wrongRole(sites, trip.dropoff, "receiving") ??
    wrongRole(sites, trip.returnTo, "staging")
  );
}

function malformedUnserved(left: Unserved, sites: Sites): string | null {
  if (!isPatientType(left.patientType)) return `has the unknown patient type "${left.patientType}"`;
  if (!isCount(left.patients, 1)) return `counts ${left.patients} patients`;
  if (!["time", "beds", "vehicles"].includes(left.reason)) return `has the unknown reason "${left.reason}"`;
  if (!left.remedy?.trim()) return "gives no remedy";
  return wrongRole(sites, left.site, "evacuating");
}

export function stagingIsWellFormed(plan: Plan, sites: Sites): string[] {
  return plan.staging.flatMap((area, index) => {
    const role = wrongRole(sites, area.id, "staging");
    if (role) return `The list of open areas ${role}.`;
    if (plan.staging.findIndex(({ id }) => id === area.id) < index) return `Area ${area.id} is listed twice.`;
    if ([area.ambulances, area.ambuses, area.reserve].every((count) => isCount(count, 0))) return [];
    return `Area ${area.id} has a count of vehicles that is not a whole number from 0 up.`;
  });
}

export function everyScenarioIsAnswered(request: PlanRequest, plan: Plan): string[] {
  if (plan.scenarios.length !== request.scenarios.length) {
    return [`The plan answers ${plan.scenarios.length} scenarios of ${request.scenarios.length}.`];
  }
  return request.scenarios.flatMap(({ id, probability }, index) => {
    const answer = plan.scenarios[index];
    if (answer.id !== id) return `Scenario ${answer.id} stands where ${id} should.`;
    if (Math.abs(answer.probability - probability) <= 1e-9 * probability) return [];
    return `Scenario ${id} has probability ${probability}, but the plan says ${answer.probability}.`;
  });
}

export function answersAreWellFormed(plan: Plan, sites: Sites): string[] {
  const faults: string[] = [];
  for (const { id, trips, unserved } of plan.scenarios) {
    for (const trip of trips) {
      const fault = malformedTrip(trip, sites);
      if (fault) faults.push(`In scenario ${id}, a trip ${fault}.`);
    }
    for (const left of unserved) {
      const fault = malformedUnserved(left, sites);
      if (fault) faults.push(`In scenario ${id}, an entry of patients left behind ${fault}.`);
    }
  }
  return faults;
}
