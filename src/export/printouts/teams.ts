import { type Step, stepsOf } from "../../analysis/operation/journeys";
import { messagesIn } from "../../analysis/tables/messages";
import type { MissionRow } from "../../analysis/tables/missions";
import { groupBy, groupedBy } from "../../domain/groupBy";
import { teamOf } from "../../domain/missions";
import type { TimetableVehicle } from "../../domain/timetable";
import { drivesOf } from "../../roads/drives";
import type { Printouts } from "./printouts";

export interface Team {
  name: string;
  vehicles: TimetableVehicle[];
  missions: MissionRow[];
  steps: Step[];
}

function nameRoads(printouts: Printouts, steps: Step[]): void {
  const drives = drivesOf(printouts);
  for (const step of groupBy(steps, ({ from }) => from).flat()) {
    // A diverted vehicle is already somewhere on the way.
    if (step.task === "hand over" && step.run?.divertedFrom !== undefined) continue;
    const [from, to] = [step.from, step.to].map(printouts.siteOf);
    step.roads = drives.roadNames({ vehicle: step.type, from, to, departure: step.leaves });
  }
}

/** In the order of their names. A team that lost all its missions is among them, since it must be told. */
export function teamsOf(printouts: Printouts): Team[] {
  const { timetable, inputs } = printouts;
  const { compare } = new Intl.Collator("en-US", { numeric: true });
  const missions = groupedBy(printouts.missions, ({ team }) => team);
  const vehicles = timetable.vehicles.toSorted((a, b) => compare(a.id, b.id));
  const byTeam = groupedBy(vehicles, teamOf);
  for (const { kind, to } of messagesIn(timetable)) if (kind === "team" && !byTeam.has(to)) byTeam.set(to, []);
  const teams = [...byTeam].map(([name, members]) => ({
    name,
    vehicles: members,
    missions: missions.get(name) ?? [],
    steps: members.flatMap((vehicle) => stepsOf(vehicle, inputs.settings.vehicles)),
  }));
  nameRoads(
    printouts,
    teams.flatMap(({ steps }) => steps),
  );
  return teams.sort((a, b) => compare(a.name, b.name));
}
