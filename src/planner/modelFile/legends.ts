import { type Ceilings, EARLIER_AIMS } from "./wholeModel";
import type { WholeSets } from "./wholeSets";

export const PUBLISHED_LEGEND: readonly string[] = [
  "Hospital evacuation as formulated by Kim, Kutanoglu and Hasenbein, written by Highground.",
  "The objective is the expected cost in dollars. Rows carry the paper's equation numbers.",
  "i: staging area, j: evacuating site, k: receiver, s: scenario, p: C (critical) or N (non-critical).",
  "v0 is an ambulance; v1 and up is an AmBus that carries exactly that many.",
  "z(i): the area opens. q(i,v): vehicles stationed.",
  "x_ij(i,j,v,p,s), x_jk(j,k,v,p,s), x_ki(k,i,v,s): vehicles on a leg. u_ij, u_jk, u_ki: the leg is used.",
  "Dry hospitals, flooded receivers, ruled-out areas and scenarios of probability 0 are left out.",
];

export function wholeLegend({ scenarios }: WholeSets, { aims, deadlines }: Ceilings): string[] {
  return [
    "Highground's two-stage hospital evacuation model. The objective is the expected cost in dollars.",
    "open(area): the area opens. ambulances(area), ambuses(area): vehicles stationed.",
    "ambulance_critical, ambulance_other, ambus(scenario,from,pickup,dropoff,return,load): vehicles on that trip,",
    "each carrying 'load' patients in all. For a range of loads, the column ending in _riders counts their patients.",
    "left(scenario,site,type): patients left behind. lasts_until(scenario,n): the n-th possible arrival time is reached.",
    "Trips over T_max and scenarios of probability 0 are left out.",
    ...EARLIER_AIMS.filter((aim) => aims[aim] !== undefined).map(
      (aim) => `${aim} comes before cost, and is bounded at what Highground reached. Minimise it to check that.`,
    ),
    ...(deadlines
      ? ["Trips that arrive later than their scenario's soonest finish plus the extra time allowed are left out."]
      : []),
    ...scenarios.flatMap(({ label, alike }) =>
      alike.map((other) => `Scenario ${other} floods as ${label} does, and is merged with it.`),
    ),
  ];
}
