import { expose } from "comlink";
import { dispatch } from "../dispatch/dispatch";
import { withEnoughVehicles } from "../dispatch/enough";
import { fleetCurve } from "../dispatch/fleetCurve";
import { withShelter } from "../dispatch/shelteredFirst";
import type { DispatchRequest, FleetCurve, Timetable } from "../domain/timetable";
import { loadSolver } from "../solver/highs";
import { solverLocation } from "../solver/solverLocation";

const endpoint = {
  dispatch: (request: DispatchRequest, onTimetable: (timetable: Timetable) => void): Promise<Timetable> =>
    withShelter(withEnoughVehicles(request), (each, isShown) =>
      dispatch(each, () => loadSolver(solverLocation), isShown ? { onTimetable } : {}),
    ),
  fleetCurve: async (request: DispatchRequest): Promise<FleetCurve> =>
    fleetCurve(request, await loadSolver(solverLocation)),
};

export type DispatchEndpoint = typeof endpoint;

expose(endpoint);
