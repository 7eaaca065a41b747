// Every value that steers the search. Those that only change its speed cannot make a plan or a bound wrong.

/** Effort is counted, not timed. One unit is a row or a column in one linear program; a core does some 500,000 a second. */
export const WORK = {
  eachSolve: 200,
  eachArc: 0.05,
  eachLiftedTour: 0.1,
  eachLiftedTerm: 0.02,
  eachMasterEntry: 0.03,
};

/** The weights of patients left behind. These decide between plans when the classes compete. */
export const PENALTY = {
  /** A patient left outweighs this many of the dearest tours, and a vehicle stationed for a scenario this rare. */
  tours: 6,
  rarestScenario: 2e-4,
  /** A class outweighs this many times the less acute patients that it could displace, with this many runs to a tour. */
  classMargin: 4,
  typicalRuns: 4,
  /** Where cost has no weight, each class outweighs the next by 2 to this power. */
  shortfallStep: 14,
  /** The range in which floating point can still set a weight against a cent. */
  least: 2 ** 10,
  greatest: 2 ** 34,
  /** With many classes, the part for stationing gives way to their steps, but not below this. */
  leastWhenSqueezed: 2 ** 18,
  /** An artificial variable costs this many times the greatest weight. */
  artificial: 64,
  /** A stationing charge is at most this share of the weight of a patient that the vehicle carries. */
  mostCharge: 0.25,
};

/** The linear relaxation of a subproblem. */
export const RELAXATION = {
  /** It is solved to this share of the gap asked for, which for a scarce fleet counts as at least `scarceGap`. */
  precisionInGaps: 0.05,
  scarceGap: 0.005,
  /** The precision where it only ranks sets of areas. */
  roughPrecision: 0.001,
  /** A precision applies to the cost and to this share of Σ λ·q. */
  fleetShare: 0.2,
  leastCutViolation: 0.01,
  /** A warm start keeps this many non-basic tours for each tight row. */
  spareToursPerRow: 2,
  /** A subproblem with no warm start borrows one from the most alike of this many that are nearest in size. */
  lenders: 24,
  /** For up to so many rounds after a warm start, a patient left costs this many times what moving one did. */
  easedPrice: 1.5,
  easedRounds: 2,
  /** HiGHS gives up on large duals, so the objective is scaled down to this. */
  greatestSolverCost: 2 ** 24,
};

/** Dives, and branch and price, within a subproblem. */
export const INTEGER = {
  /** A step of a dive works on loads of at least a share of the largest fractional one. Dives take these in turn. */
  diveLoadShares: [0.75, 0.4, 0.6],
  /** A step rounds up this share of the fractional routes. */
  diveRoundedShare: 0.25,
  nodesBetweenDives: 6,
  /** A round doubles a tree, within these numbers of nodes. */
  leastNodes: 6,
  mostNodes: 48,
  /** A round takes subproblems that hold this share of the gaps. */
  gapsCovered: 0.8,
};

/** The choice of areas. */
export const AREAS = {
  /** From this many candidates, a set is tried at the master's own allocation and not first by wait-and-see. */
  manyCandidates: 7,
  /** The master may do this share of the work that the last cuts took before it asks for more. */
  masterShare: 0.4,
  screensBeforeFirstPlan: 5,
  /** A cut from placed vehicles is lifted this share of the way to the second-nearest area. More swells its knapsacks. */
  placedReach: 0.35,
  /** Separation stops when it could close less than this share of the gap, taken as at most `widestGap` of the bound. */
  separationShare: 0.03,
  widestGap: 0.05,
  mostSeparationRounds: 40,
  /** How far separation leans towards the interior staging, and how far that one then follows. */
  lean: 0.5,
  /** The lifted cuts of a subproblem that are tried first, and the solves that a slack row stays in the master. */
  shortlist: 4,
  rowLife: 3,
};

/** The allocation of vehicles, and the search as a whole. */
export const SEARCH = {
  /** The first batch of a pass holds this many subproblems. Each next one doubles what is done. */
  leastBatch: 2,
  /** A staging is given up once a pass has raised its bound by this share of the trips' cost. */
  hopelessRise: 0.1,
  /** Ranges have converged when their best staging is within this fraction of the bound. */
  convergedGap: 0.001,
  /** Early dives start after this work, and each waits for this many times the work done before the last. */
  workBeforeDiving: 3e5,
  workBetweenDives: 1.25,
  /** Among few candidates, they need a staging that is this near the bound. */
  diveGap: 0.01,
  /** A shortfall is put to the proof when it is within this many expected patients of its relaxation. */
  patientsToTryProof: 0.05,
  /** A Lagrange multiplier moves by this factor, while it is worth this share of the gap. */
  multiplierStep: 2,
  multiplierShare: 0.15,
  /** The first multiplier may cost the bound this fraction of the plan's cost. */
  affordableGap: 0.003,
  /** A plan that leaves patients is shown once its penalised value is this near the bound. */
  presentableGap: 0.03,
  /** Values this close are equal. */
  absoluteNoise: 4e-4,
  relativeNoise: 1e-13,
};

/** Rounds of work, and when a search with no time limit stops. */
export const ROUNDS = {
  /** A round's work: this much, or this much for each unit of the size in stoppingRule.ts. */
  leastWork: 7e5,
  workPerSize: 112,
  /** Until some ranges have converged, a round may run on to this many times its work. */
  overrun: 3,
  /** The shares of a round's work that are added for proving a shortfall and for bounding the cost. */
  shortfallShare: 0.25,
  costShare: 0.4,
  /** A gap this narrow is good enough to act on. It ends the search after the fewer rounds, and is sought for the more. */
  usefulGap: 0.01,
  leastBeforeSettling: 1.5,
  mostForUsefulGap: 2,
  most: 8,
};

/** Finishing soonest. */
export const SOONEST = {
  /** Up to this many demands a deadline is settled by branching, with this many nodes. */
  mostDemandsToBranch: 8,
  nodes: 60,
  /** Within the gap, the search goes on for equally quick plans up to this work, and keeps this many. */
  workForTies: 3e5,
  mostTies: 12,
  workForPlacing: 3e5,
};
