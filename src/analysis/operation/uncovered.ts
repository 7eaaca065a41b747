import { countOf } from "../../domain/format";
import { groupedBy } from "../../domain/groupBy";
import { oncePer } from "../../domain/remember";
import { patientsOf, sumOf } from "../../domain/sums";
import { runsOf, type Timetable } from "../../domain/timetable";
import { withoutRuns } from "../../operation/gaps";
import { keyOf } from "../../operation/ledger";
import type { RunState } from "../../operation/runs";
import type { OperationState, Stranded } from "../../operation/state";

export interface Uncovered {
  site: string;
  patients: number;
}

/**
 * The waiting patients whom new orders would neither move nor name as left behind, by site. Only an edit of the inputs
 * can do that, as when a site is taken out of the order or deleted.
 */
export function cancelledBy(timetable: Timetable, { issue, totals, ledger }: OperationState): Uncovered[] {
  const taken = [...runsOf(timetable), ...(timetable.ownMoves ?? []), ...(timetable.stranded ?? [])];
  const named = groupedBy([...taken.map((move) => ({ ...move, site: move.pickup })), ...timetable.unserved], (each) =>
    keyOf(each.site, each.patientType),
  );
  return issue.timetable.ordered.flatMap((site) => {
    const patients = sumOf(totals, (total) => {
      if (total.site !== site) return 0;
      return Math.max(
        0,
        total.patients - sumOf(named.get(keyOf(site, total.patientType)) ?? [], (each) => each.patients),
      );
    });
    return patients > 0 && ledger.some(({ waiting }) => waiting > 0) ? { site, patients } : [];
  });
}

/** Where the order under the present inputs, given as its sites, has parted from the issued one. */
export function orderApart(going: string[], state: OperationState): { dropped: Uncovered[]; added: string[] } {
  const { ordered } = state.issue.timetable;
  const dropped = ordered.flatMap((site) => {
    const patients = sumOf(state.ledger, (row) => (row.site === site ? row.waiting : 0));
    return patients > 0 && !going.includes(site) ? { site, patients } : [];
  });
  return { dropped, added: going.filter((site) => !ordered.includes(site)) };
}

/** The relief runs that have yet to take a stranded load's patients. */
export function reliefToCome({ relief }: Stranded): RunState[] {
  return relief.filter(({ isLoadConfirmed, stage }) => !isLoadConfirmed && stage !== "failed");
}

/** Those whom the issue neither moves nor names as left behind, because of what has been reported since, as phrases. */
export const unplannedIn = oncePer((state: OperationState): string[] => {
  const { unserved } = state.issue.timetable;
  const unrelieved = (load: Stranded): number =>
    load.remaining - patientsOf([...reliefToCome(load), ...unserved.filter(({ site }) => site === load.place)]);
  const [waiting, stranded] = [
    patientsOf(withoutRuns(state)),
    sumOf(state.stranded, (load) => Math.max(0, unrelieved(load))),
  ];
  return [
    ...(waiting > 0 ? [`${countOf(waiting, "patient has", "patients have")} no run`] : []),
    ...(stranded > 0 ? [`${countOf(stranded, "stranded patient has", "stranded patients have")} no relief run`] : []),
  ];
});
