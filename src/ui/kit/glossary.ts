/** Each term in a line or two, for `Term`. */
export const GLOSSARY = {
  ambus: "An ambulance bus. It carries many stable patients at once, but drives slower and takes time to load.",
  tMax: "The longest a vehicle may be away: from leaving staging, through loading and the receiver, until it is back.",
  qMin: "An area opens only if at least this many vehicles wait there. Those that no storm needs are never sent out.",
  staging: "A place, such as a stadium car park, where vehicles wait before the storm and return after their trips.",

  scenario: "One storm that might come: a category, a heading, a forward speed and a tide. Each floods its own sites.",
  category: "Storm strength on the Saffir-Simpson scale, from 1 to 5. The chances always add up to 100%.",
  direction: "The way the storm is travelling when it reaches the coast. The chances always add up to 100%.",
  speedTide: "How fast the storm moves forward, and the tide when it lands. Both change how high the water rises.",
  expected: "An average over every scenario, each counted by its chance. No single storm gives exactly this figure.",
  expectedCost:
    "Opening and stationing, plus the cost of the trips averaged over every scenario by its chance. An order is given before the storm is known, so it usually moves more patients and costs more.",
  worstCase: "The cost of the dearest scenario that has any chance, opening and stationing included.",
  shortfall:
    "Patients whom the plan cannot move in some scenario, for want of time, beds or vehicles. Only the timetable says who is left behind.",
  lastArrival:
    "The time from the start of the operation until the last patient reaches a receiver, with no queues at the doors and no delays.",
  neverSent: "Vehicles stationed only to reach the fewest that an open area must hold. No scenario needs them.",
  secondTrips:
    "A vehicle may shuttle between one hospital and one receiver while T_max allows, with its full loads first.",
  gap: "The planner proves a cost that no plan can beat. This is how far above that floor the plan may be.",
  hand: "Height above nearest drainage: how far a site stands above the stream or bayou that it drains to.",
  ground: "The height of the ground in feet above the NAVD 88 datum, from which surge heights are measured too.",
  estimate:
    "Flooding comes from a small built-in model fitted to NOAA's SLOSH surge maps. Import evacuation zones, surge rasters or SLOSH files before a real decision.",
  assumed: "Worked out as a share of licensed beds, not reported. Enter today's counts under Sites, or import them.",
  noFloodData:
    "The built-in surge estimate covers only Southeast Texas. Drop your county's evacuation zones on the page (KML, KMZ, GeoJSON or a zipped shapefile), or the National Hurricane Center's storm surge risk maps (GeoTIFF). Until then the storm's chances change nothing.",
  notAssessed:
    "Nothing says whether these sites flood. The plan does not move their patients, but they may not be dry.",
  detour:
    "Road miles for each straight-line mile, used for every pair of sites that neither the roads nor an imported distance covers.",
  congestion: "From each hour that you name until the next, driving takes that many times as long.",
  published:
    "The research paper's equations, unchanged. They suit only small cases, and can let a trip run past T_max.",
} as const;

export type TermName = keyof typeof GLOSSARY;

/** The term for a setting or a vehicle type, if one explains it. */
export function termFor(id: string): TermName | undefined {
  return Object.hasOwn(GLOSSARY, id) ? (id as TermName) : undefined;
}
