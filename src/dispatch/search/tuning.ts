/** So many moves for each thing that can be moved, within these limits. */
export type Effort = Record<"perRun" | "fewest" | "most", number>;

/** Every number that steers the search. Work is counted, never timed, so the same input gives the same timetable. */
export const TUNING = {
  seed: 0,
  /** Receivers with free beds that the dispatch rule weighs for each site. */
  receiversWeighed: 3,
  /** The minutes of noise in the rule's choices, in a restart or a ruin and recreate. */
  noise: 200,
  /** The dispatch rule is tried with random weights until it has made this many runs, or has had so many tries. */
  constructedRuns: 5000,
  mostConstructions: 8,
  /** It makes this many times as many runs while patients are left for lack of time. */
  constructionsWhileShort: 4,

  /** In choosing a start, the first patient by priority weighs this many of the last. */
  firstOverLast: 10,

  /** Large vehicles are routed in this many batches, with new prices for each, and for this many horizons. */
  largeBatches: 8,
  horizons: 3,
  /** Whole runs fill about this share of their hours. */
  largeHoursUsed: 0.85,
  /** A timetable is expected to end this much later than its linear program, and than its doors allow. */
  overProgram: 1.06,
  overProgramWithSlack: 1.12,
  overDoors: 1.01,
  /** Their beam search keeps this many routes, and weighs so many receivers for a demand and so many loads in all. */
  beamWidth: 12,
  beamReceivers: 3,
  beamOptions: 60,

  /** Moves in each annealing stage: so many for each run, within these limits. */
  quickMoves: { perRun: 40, fewest: 1500, most: 60_000 },
  finishMoves: { perRun: 800, fewest: 1500, most: 700_000 },
  wishfulMoves: { perRun: 400, fewest: 1500, most: 300_000 },
  polishMoves: { perRun: 60, fewest: 1500, most: 120_000 },
  /** With wishes, a case of fewer runs than this gets fewer moves for each, and one of more than that goes in convoys. */
  fullEffortRuns: 150,
  mostSingleRuns: 2000,
  /** A stage sets its prices and temperature at most this often. */
  mostRounds: 120,
  /** A case of few runs is searched again from the start, until about this many runs have been placed. */
  restarts: { runs: 130, most: 32 },
  /** It stops sooner once this many in a row end just as well as the best. */
  agreeingRestarts: 9,
  /** With wishes or orders to keep, no two timetables tie and the last minute matters less. */
  weighedRestarts: { runs: 60, most: 3 },
  /** One of up to this many patients is also searched with its slack as a wish, and not a rule. */
  fewPatients: 400,

  /** Temperatures, in the units of the prices below, at the start and the end of a stage. */
  hottest: 12,
  coldest: 0.8,
  /** These multiply the temperatures of a restart, and while patients are left for lack of time. */
  restartHeat: 3,
  heatWhileShort: 0.4,
  /** The lateness of a run is exp((arrival − mark) / width). The width is this share of the mark. */
  width: 0.01,
  /** The price of a minute of a one-seat vehicle's time, and of a most acute patient's arrival. */
  vehicleMinute: 0.3,
  acuteMinute: 0.5,
  /** This multiplies the latter while patients are left for lack of time. */
  acuityWhileShort: 0.1,
  /** The share of the vehicles that end after the mark. */
  pastMark: 0.1,
  /** The price of a minute of the finish, over that of a minute of every busy vehicle. */
  finishOverFleet: 6,
  /** In polishing: the price of an acute minute, a vehicle used, and a paid minute of the cheapest type. */
  polishedAcuteMinute: 2,
  vehicleUsed: 100,
  paidMinute: 0.1,
  /** The share of moves that favour the vehicles that end latest. */
  lateVehicleShare: 0.15,
  /** One move in (runs + damping) / rebuilds is a ruin and recreate, which costs as much as many others. */
  rebuildsPerRound: 2,
  rebuildDamping: 20,
  /** It seldom suits the wishes, so with them it is rarer unless patients are left. */
  wishfulRebuilds: 0.3,
  /** Each class counts this much of the one above it. The least acute does not count. */
  acuityRatio: 0.3,

  /** Planning again: an order that only has new times counts as this much of a changed one. */
  retimedShare: 0.5,
  /** How many minutes sooner a message must bring the finish. */
  messageMinutes: 20,

  /** The wishes, in usual runs of one vehicle: a route, a vehicle that is used at all, a mission, and a team's call at a site in a shift. */
  route: 3,
  calledUp: 1.5,
  mission: 0.5,
  call: 1.7,
  /** A call costs double once the team has so many in its shift. */
  sitesInAShift: 3,
  /** In minutes of the finish: a route beyond so many for each site, a receiver too many, and a minute outside a small site's hours. Less with more sites. */
  extraRouteMinutes: 1.5,
  routesForASite: 2,
  extraReceiverMinutes: 10,
  outOfOneGo: 0.5,
  usualSites: 25,
  /** Staying together is all but a rule. Its price stops growing with the fleet, so that it stays below an agreement's. */
  partingMinutes: 1440,
  mostInParting: 500,
  /** In a vehicle's minutes: a minute of a shift's slack if all of it is planned, and a patient's minute near a deadline. */
  intoSlack: 10,
  nearDeadline: 0.5,
  /** The same for a minute's wait of the most exposed site's only patient. */
  haste: 6,
  /** Slack is left in a shift for delays of one standard deviation, and before a deadline for this many. */
  spreadsBeforeDeadline: 2,
  /** These multiply the wishes at the start of a stage, and in polishing. */
  firstWishes: 0.5,
  polishedWishes: 2,
  /** A stage with fewer moves for each run than this multiplies them further, up to a limit. */
  movesToMend: 300,
  mostCaution: 2,
  /** A vehicle does the work of its seats to this power. */
  seatsInPace: 0.8,
  /** In comparing timetables: a dollar in ticks of a vehicle's time, and the least fleet assumed. */
  scoredDollar: 2,
  leastFleet: 10,
  /** A minute of the finish then counts as so many of every vehicle's. */
  scoredFinish: 5,
  /** Wishes that leave up to this share of the patients after the quick stage may yet leave none. */
  fewBehind: 0.05,
  /** The share of moves that try a vehicle of the same team, or of one that calls at the same site. */
  teamMoveShare: 0.4,
  /** The share that move a load toward the rest of its small site's. */
  strayShare: 0.08,
  /** In the dispatch rule: this multiplies the messages, and an acute load and one of a small site that is begun earn these. */
  ruleMessages: 10,
  ruleAcuity: 400,
  ruleInOneGo: 700,

  /** In choosing routes: one more for every site must save this share of the time, and a broken wish counts as so many. */
  chosenRoute: 0.04,
  chosenExtraReceiver: 30,
  chosenParting: 1000,
  routeMoves: { perRoute: 1500, fewest: 400, most: 200_000 },
  /** The first temperature, in routes, and how far a round moves the price of a type's time. */
  routeHeat: 1.5,
  priceStep: 0.08,
  /** A timetable ends about this much later than its vehicles' hours say. */
  overHours: 1.25,
  /** An acute patient's drive counts this many times, against the mean of all. */
  acuteDrive: 6,
  /** The price of each minute that a door's last load, or an intake's work, goes past this share of the finish. */
  lastDrive: 0.5,
  doorHorizon: 0.85,
  busyIntake: 0.3,
  intakeHorizon: 0.6,
};
