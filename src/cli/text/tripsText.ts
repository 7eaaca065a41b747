import type { WeightedScenario } from "../../analysis/scenarioView";
import { siteNamer } from "../../analysis/siteIndex";
import { countOf, formatCount, formatMinutes, formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { type Assignment, assignmentsOf } from "../../export/assignments";
import { PATIENT_TYPE_LABELS, vehicleCount } from "../../export/wording";
import { describeScenario } from "../../storm/stormName";
import { paragraph, section } from "./layout";

function describeTrip({ trip, runs, patients }: Assignment, nameOf: (id: string) => string): string {
  const each = trip.count > 1 ? " each" : "";
  const loads =
    runs.length > 1
      ? ` (runs of ${runs.map((run) => run.patients).join(" + ")}${each})`
      : trip.vehicle === "ambus" && each
        ? ` (${trip.patientsEach} each)`
        : "";
  return (
    `${vehicleCount(trip.count, trip.vehicle)}: ${formatCount(patients)} ${PATIENT_TYPE_LABELS[trip.patientType]}` +
    `${loads} to ${nameOf(trip.dropoff)}, ${formatMinutes(trip.minutes)}` +
    (trip.returnTo === trip.from ? "" : `, ending at ${nameOf(trip.returnTo)}`) +
    (trip.overrunsTMax ? ", OVER T_max" : "")
  );
}

/** One scenario's trips, under the staging area and hospital that they share. */
export function tripsText(solved: Solved, { scenario, plan }: WeightedScenario): string[] {
  const nameOf = siteNamer(solved.inputs.sites);
  const assignments = assignmentsOf(solved.inputs)(plan.trips);
  const lines = assignments.flatMap((assignment, index) => {
    const { from, pickup } = assignment.trip;
    const before = assignments[index - 1]?.trip;
    const isNew = before?.from !== from || before.pickup !== pickup;
    return [
      ...(isNew ? paragraph(`From ${nameOf(from)}, pick up at ${nameOf(pickup)}`, "  ") : []),
      ...paragraph(describeTrip(assignment, nameOf), "    - "),
    ];
  });
  const left = plan.unserved.flatMap(({ site, patientType, patients, remedy }) => {
    const who = countOf(patients, `${PATIENT_TYPE_LABELS[patientType]} patient`);
    return paragraph(`LEFT at ${nameOf(site)}: ${who}. ${remedy}`, "  ");
  });
  const description = describeScenario(scenario);
  const about = [...(description === plan.id ? [] : [description]), `${formatPercent(plan.probability)} chance`];
  const body = [...lines, ...left];
  return section(
    `Trips in scenario ${plan.id} (${about.join("; ")})`,
    body.length > 0 ? body : ["  Nobody has to move."],
  );
}
