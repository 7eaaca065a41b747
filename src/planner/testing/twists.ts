import type { PlanRequest } from "../../domain/plan";
import type { Settings } from "../../domain/settings";
import type { Role, Site } from "../../domain/site";
import type { Distance } from "../../domain/travel";
import type { Draw } from "./seededRandom";
import { oneOf, wholeFrom, withProbabilities } from "./tinyRequests";

/** Brings one feature into a tiny case. */
export type Twist = (request: PlanRequest, draw: Draw) => PlanRequest;

export function withSettings(request: PlanRequest, change: Partial<Settings>): PlanRequest {
  return { ...request, settings: { ...request.settings, ...change } };
}

function changeSites(request: PlanRequest, role: Role, change: () => Partial<Site>): PlanRequest {
  return { ...request, sites: request.sites.map((site) => (site.role === role ? { ...site, ...change() } : site)) };
}

function sitesOf({ sites }: PlanRequest, role: Role): Site[] {
  return sites.filter((site) => site.role === role);
}

const limitedFleet: Twist = (request, draw) =>
  withSettings(request, { ambulances: wholeFrom(draw, 0, 7), qMin: oneOf(draw, [0, 1, 2, 3, 4]) });

const stationingCosts: Twist = (request, draw) =>
  withSettings(request, {
    ambulanceStationingCost: oneOf(draw, [0, 5, 40, 150]),
    ambusStationingCost: oneOf(draw, [0, 5, 40, 150]),
    qMin: wholeFrom(draw, 0, 6),
  });

const secondTrips: Twist = (request, draw) =>
  withSettings(request, { multiTrip: true, tMax: oneOf(draw, [200, 300, 480, 720]), ambusSeats: oneOf(draw, [2, 3]) });

const finishSoonest: Twist = (request) => withSettings(request, { objective: "time" });

const loadingAndHandover: Twist = (request, draw) =>
  withSettings(request, { ambulanceLoadMinutes: oneOf(draw, [0, 10, 45]), handoverMinutes: oneOf(draw, [0, 15, 30]) });

/** The steps fall within the trips, in no order, and may ease as well as worsen. */
const congestion: Twist = (request, draw) => {
  const hours = [49, 47.5, 47, 46.25, 45].filter(() => draw(0, 1) < 0.5);
  const steps = hours.map((hoursBeforeLandfall) => ({ hoursBeforeLandfall, factor: oneOf(draw, [1, 1.3, 2, 3]) }));
  const tMax = request.settings.tMax * 1.5;
  return withSettings(request, { congestion: draw(0, 1) < 0.5 ? steps : steps.toReversed(), tMax });
};

const floodedReceiversAndAreas: Twist = (request, draw) => ({
  ...request,
  scenarios: request.scenarios.map((scenario) => {
    const wet = request.sites.filter(({ role }) => role !== "evacuating" && draw(0, 1) < 0.3);
    return { ...scenario, flooded: [...scenario.flooded, ...wet.map(({ id }) => ({ site: id }))] };
  }),
});

const countsByScenario: Twist = (request, draw) => {
  const hospitals = sitesOf(request, "evacuating").map(({ id }) => id);
  const counts = (): object =>
    oneOf(draw, [
      {},
      { critical: wholeFrom(draw, 0, 1) },
      { nonCritical: wholeFrom(draw, 0, 3) },
      { critical: 0, nonCritical: 0 },
    ]);
  const scenarios = request.scenarios.map((scenario) => ({
    ...scenario,
    flooded: scenario.flooded.map((wet) => (hospitals.includes(wet.site) ? { ...wet, ...counts() } : wet)),
  }));
  return { ...request, scenarios };
};

const scarceBeds: Twist = (request, draw) =>
  changeSites(request, "receiving", () => ({ critical: wholeFrom(draw, 0, 1), nonCritical: wholeFrom(draw, 0, 3) }));

const scarceTime: Twist = (request, draw) => withSettings(request, { tMax: wholeFrom(draw, 60, 150) });

/** Then some hospitals are in reach by bus alone. */
const fastBuses: Twist = (request, draw) =>
  withSettings(request, { ambusMph: oneOf(draw, [45, 70]), ambulanceMph: oneOf(draw, [25, 45]) });

const forcedAreas: Twist = (request, draw) =>
  changeSites(request, "staging", () => oneOf<Partial<Site>>(draw, [{}, {}, { forced: "open" }, { forced: "closed" }]));

const fixedStaging: Twist = (request, draw) => {
  const areas = sitesOf(request, "staging").filter(({ forced }) => (forced ? forced === "open" : draw(0, 1) < 0.8));
  return {
    ...request,
    fixedStaging: areas.map(({ id }) => ({ id, ambulances: wholeFrom(draw, 0, 4), ambuses: wholeFrom(draw, 0, 2) })),
  };
};

const zeroAndTinyProbabilities: Twist = (request, draw) => {
  const weights = request.scenarios.map((_, index) => (index === 0 ? 1 : oneOf(draw, [0, 0, 1e-9, 1e-5])));
  return { ...request, scenarios: withProbabilities(request.scenarios, weights) };
};

/** One-way, lopsided and with short cuts, as no straight lines are. */
const distanceTable: Twist = (request, draw) => {
  const pairs = request.sites.flatMap((from) =>
    request.sites.filter((to) => to.role !== from.role).map((to) => [from.id, to.id]),
  );
  const distances = pairs
    .filter(() => draw(0, 1) < 0.4)
    .map(
      ([from, to]): Distance => ({ from, to, miles: draw(0, 60), ...(draw(0, 1) < 0.4 && { minutes: draw(1, 90) }) }),
    );
  return { ...request, distances };
};

/** In an order in which any of them can be applied together. */
export const TWISTS = {
  stationingCosts,
  limitedFleet,
  secondTrips,
  finishSoonest,
  loadingAndHandover,
  scarceTime,
  congestion,
  floodedReceiversAndAreas,
  countsByScenario,
  scarceBeds,
  fastBuses,
  forcedAreas,
  fixedStaging,
  zeroAndTinyProbabilities,
  distanceTable,
} satisfies Record<string, Twist>;

export type TwistName = keyof typeof TWISTS;
export const TWIST_NAMES = Object.keys(TWISTS) as TwistName[];
