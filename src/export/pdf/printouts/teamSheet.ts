import type { Step } from "../../../analysis/operation/journeys";
import { describeLoad } from "../../../analysis/operation/timetableWords";
import type { Column, Table } from "../../../analysis/tables/columns";
import { lastArrivalOf, type MissionRow, missionsTable } from "../../../analysis/tables/missions";
import { awaitsRelief, describeStranded } from "../../../analysis/tables/record";
import { timeColumns } from "../../../analysis/tables/timetableColumns";
import { countOf, formatCount, formatList, shorten } from "../../../domain/format";
import { patientsOf, sumOf } from "../../../domain/sums";
import type { Run, Shift } from "../../../domain/timetable";
import { describeClosures } from "../../../roads/roadSummary";
import { describeAddress, describeClockGap, describePlace, describePosition, readAt } from "../../printouts/places";
import type { Printouts } from "../../printouts/printouts";
import type { Team } from "../../printouts/teams";
import { blankRow } from "../forms";
import { bullets } from "../style";
import { dataTable } from "../tables";
import {
  describeClock,
  describeGales,
  replanNote,
  runLabel,
  type Sheet,
  statement,
  unbroken,
  whatChanged,
} from "./sheet";

/** The roads there for the first run, and every way that its loads take: a closure may change that. */
function describeRoads({ siteOf }: Printouts, team: Team, { pickup, dropoff, runs }: MissionRow): string {
  const ids = new Set(runs.map(({ id }) => id));
  const steps = team.steps.filter(({ run }) => run && ids.has(run.id));
  if (steps.every(({ type }) => type.travels === "air"))
    return `By air, ${[pickup, dropoff].map(siteOf).map(describePosition).join(" to ")}`;
  const ways = (some: Step[]): string =>
    [...new Set(some.map(({ roads }) => roads.map((road) => (road.length < 10 ? unbroken(road) : road)).join(", ")))]
      .filter(Boolean)
      .join("; or ");
  const there = ways(steps.filter(({ task, run }) => task === "load" && run?.id === runs[0].id));
  const loaded = ways(steps.filter(({ task }) => task === "hand over"));
  return [there && `There: ${there}`, loaded && `Loaded: ${loaded}`].filter(Boolean).join("\n");
}

function teamMissions(reader: Printouts, team: Team): Table<MissionRow> {
  const { timetable, clock, nameOf } = reader;
  const shared = (...titles: string[]): Column<MissionRow>[] =>
    missionsTable(reader, []).columns.filter(({ title = "" }) => titles.includes(title));
  const from = ({ pickup }: MissionRow): string => {
    // The gales, which set any other deadline, are at the head of the sheet.
    const deadline =
      reader.inputs.operation.withinHours !== null && timetable.deadlines.find(({ site }) => site === pickup);
    const stranded = timetable.stranded?.find(({ place }) => place === pickup);
    if (stranded) {
      const phone = timetable.vehicles.find(({ id }) => id === stranded.vehicle)?.phone;
      return `RELIEF: ${nameOf(pickup)}\nAsk its crew exactly where it is.${phone ? `\nPhone ${phone}` : ""}`;
    }
    return [
      describePlace(reader, pickup),
      ...(deadline ? [`All out by ${unbroken(clock.time(deadline.minutes))}`] : []),
    ].join("\n");
  };
  const to = ({ dropoff, runs }: MissionRow): string => {
    const closed = [...new Set(runs.flatMap((run) => run.divertedFrom ?? []))].map(nameOf);
    return describePlace(reader, dropoff) + (closed.length > 0 ? `\nDIVERTED: not to ${formatList(closed)}` : "");
  };
  const roads = new Map(team.missions.map((mission) => [mission, describeRoads(reader, team, mission)]));
  return {
    rows: team.missions,
    columns: [
      { title: "No.", width: 23, value: (mission) => team.missions.indexOf(mission) + 1 },
      ...shared("Patients").map((column) => ({ ...column, numeric: false, width: 66 })),
      { title: "From", value: from },
      { title: "To", value: to },
      {
        title: [...roads.values()].some(Boolean) ? "Roads" : undefined,
        width: 96,
        value: (row) => roads.get(row) ?? "",
      },
      ...shared("First load, about", "Last arrival, about"),
    ],
  };
}

type CrewShift = Shift & { vehicle: string; phone?: string; number: number };

function shiftsTable(reader: Printouts, team: Team): Table<CrewShift> {
  const { timetable, clock, nameOf } = reader;
  const home = team.steps[0].from;
  const numbers = new Map(team.missions.flatMap(({ runs }, index) => runs.map(({ id }) => [id, index + 1])));
  const describeRun = (run: Run): string => {
    const mission = team.missions.length > 1 ? `, mission ${numbers.get(run.id)}` : "";
    return unbroken(`${clock.time(run.loads)} ${runLabel(run)} (${describeLoad(reader, run)}${mission})`);
  };
  const describeShift = ({ from, to, runs }: CrewShift): string => {
    const begun = runs.filter(({ loads }) => loads < (timetable.now ?? 0));
    return [
      from !== home && `Start from ${nameOf(from)}.`,
      begun.length > 0 && `Begun before this issue: ${begun.map((run) => runLabel(run)).join(", ")}.`,
      runs.length > 0 ? runs.slice(begun.length).map(describeRun).join(";  ") : "No further run.",
      to !== home && unbroken(`End at ${shorten(nameOf(to), 60)}.`),
    ]
      .filter(Boolean)
      .join("  ");
  };
  return {
    rows: team.vehicles.flatMap(({ id, phone, shifts }) =>
      shifts.map((shift, number) => ({ ...shift, vehicle: id, phone, number })),
    ),
    columns: [
      {
        title: "Vehicle",
        width: 90,
        value: ({ vehicle, phone, number }) =>
          number > 0 ? `${vehicle}, fresh crew` : [vehicle, phone ?? []].flat().join("\n"),
      },
      ...timeColumns<CrewShift>(reader, { title: "Leaves" }, (shift) => shift.leaves),
      { title: "At the site's door, about", value: describeShift },
      ...timeColumns<CrewShift>(reader, { title: "Back, about" }, (shift) => shift.back),
    ],
  };
}

function notesOf(reader: Printouts, team: Team, places: string[]): string[] {
  const { inputs, nameOf, siteOf, clock } = reader;
  const areas = new Set(team.vehicles.flatMap(({ shifts }) => shifts.flatMap(({ from, to }) => [from, to])));
  const otherClocks = places.flatMap((id) => {
    if (reader.timetable.stranded?.some(({ place }) => place === id)) return [];
    const gap = reader.timetable.start !== null && describeClockGap(readAt(reader, id), reader);
    return gap ? `Clocks at ${nameOf(id)} are ${gap} this sheet.` : [];
  });
  const byRoad = team.steps.some(({ type }) => type.travels === "road");
  return [
    ...(areas.size > 0
      ? [`Staging: ${[...areas].map((id) => `${nameOf(id)}, ${describeAddress(siteOf(id))}`).join("; ")}.`]
      : []),
    `${[describeClock(reader), ...otherClocks].join(" ")} Leave staging on time; later times are estimates. Report each load, each arrival and any delay.`,
    ...team.vehicles.flatMap(({ id, outOfService }) =>
      outOfService === undefined ? [] : `${id} is out of service from ${clock.time(outOfService)}.`,
    ),
    ...replanNote(reader),
    ...(byRoad && inputs.closures.length > 0 ? [`Closures: ${shorten(describeClosures(inputs), 600)}.`] : []),
    ...(byRoad && inputs.roadNetwork?.schematic
      ? ["The roads come from a schematic of the highways. Check the route."]
      : []),
  ];
}

/** In the time of the staging area where it starts. */
export function teamSheet(printouts: Printouts, team: Team): Sheet {
  const { missions, steps, name } = team;
  const reader = steps.length > 0 ? readAt(printouts, steps[0].from) : printouts;
  const { now = 0 } = reader.timetable;
  const places = [...new Set(steps.flatMap(({ from, to }) => [from, to]))];
  const runs = missions.flatMap((mission) => mission.runs);
  const [first] = steps.toSorted((a, b) => a.leaves - b.leaves);
  const waiting = sumOf(runs, (run) => (run.loads >= now ? run.patients : 0));
  const move = `Move ${countOf(patientsOf(runs), "patient")} in ${countOf(missions.length, "mission")}.`;
  const next = (): string =>
    first.leaves >= now
      ? `The first vehicle leaves ${reader.nameOf(first.from)} at ${reader.clock.time(first.leaves)}.`
      : `Still to load: ${formatCount(waiting)}.`;
  const order =
    missions.length > 0 ? [move, next(), ...describeGales(reader, places)] : ["You have no further mission."];
  const isPast = (minute: number | null): "faint" | undefined => ((minute ?? now) < now ? "faint" : undefined);
  const stranded = (reader.timetable.stranded ?? []).filter(
    (load) => team.vehicles.some(({ id }) => id === load.vehicle) && awaitsRelief(reader, load),
  );
  const content = [
    whatChanged(reader, ({ kind, to }) => kind === "team" && to === name),
    stranded.map((load) =>
      statement(`Stay with your patients until relief has them. ${describeStranded(reader, load)}`, "alarm"),
    ),
    statement(order.join(" ")),
    missions.length > 0
      ? dataTable(teamMissions(reader, team), {
          named: ["From", "To"],
          emphasis: (row) =>
            isPast(lastArrivalOf(row)) ?? (row.runs.some((run) => run.relieves) ? "strong" : undefined),
        })
      : [],
    { stack: [bullets(notesOf(reader, team, places))], margin: [0, 8, 0, 4] as [number, number, number, number] },
    blankRow("Leader", "Radio channel or phone", "Dispatcher's number"),
    steps.length > 0
      ? dataTable(shiftsTable(reader, team), {
          caption: "The runs, as estimated",
          emphasis: ({ back }) => isPast(back),
        })
      : [],
  ];
  return { kind: "Missions", name, reader, content };
}
