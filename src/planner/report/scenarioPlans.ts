import { itineraryOf, tripCost } from "../../domain/itinerary";
import type { PlanRequest, ScenarioPlan, Trip } from "../../domain/plan";
import type { SitesByRole } from "../problem/network";
import type { Assignment } from "../scenario/task";
import type { Candidate } from "../search/candidate";
import type { Problem } from "../search/problem";
import { compareTrips, tripOf } from "./trips";
import { unservedOf } from "./unserved";

export type Movements = Pick<ScenarioPlan, "trips" | "unserved" | "cost" | "lastArrivalMinutes">;

/** The candidate's assignments in the planner's words, by scenario ID. Scenarios that move nobody are absent. */
export function movementsOf(
  request: PlanRequest,
  places: SitesByRole,
  problem: Problem,
  candidate: Candidate,
): Map<string, Movements> {
  const { world, stage, subproblems } = problem;
  const naming = { places, world, itinerary: itineraryOf(request) };
  const movements = new Map<string, Movements>();
  for (const [index, subproblem] of subproblems.entries()) {
    const assignment: Assignment = candidate.assignments[index];
    const trips: Trip[] = assignment.tours.map((tour) =>
      tripOf(naming, candidate.open, subproblem.demands[tour.demand], tour),
    );
    const unserved = unservedOf({ request, places, world, stage, open: candidate.open }, subproblem, assignment);
    const cost = trips.reduce((sum, trip) => sum + tripCost(trip, request.settings), 0);
    for (const id of subproblem.scenarioIds) {
      const known = movements.get(id);
      movements.set(id, {
        trips: [...(known?.trips ?? []), ...trips].sort(compareTrips),
        unserved: [...(known?.unserved ?? []), ...unserved].sort((a, b) =>
          a.patientType.localeCompare(b.patientType, "en"),
        ),
        cost: (known?.cost ?? 0) + cost,
        lastArrivalMinutes: Math.max(known?.lastArrivalMinutes ?? 0, assignment.lastArrival),
      });
    }
  }
  return movements;
}
