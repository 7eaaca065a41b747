import { siteNamer } from "../../analysis/siteIndex";
import { ACTIVITY_LABELS, type TimelineRow } from "../../analysis/whatif/timeline";
import type { Inputs } from "../../domain/inputs";
import type { Sheet } from "../whatif/downloadSheet";

export function timelineSheet(inputs: Inputs, scenarioId: string, rows: TimelineRow[]): Sheet {
  const nameOf = siteNamer(inputs.sites);
  return {
    // biome-ignore format: a header reads best on one line
    header: ["scenario", "trip", "vehicle", "vehicles", "stage", "from", "to", "start_minutes", "end_minutes", "patients_each"],
    rows: rows.flatMap(({ index, trip, stages }) =>
      stages.map((stage) => [
        ...[scenarioId, index + 1, trip.vehicle, trip.count, ACTIVITY_LABELS[stage.activity]],
        ...[nameOf(stage.from), nameOf(stage.to), stage.start, stage.end, stage.patients],
      ]),
    ),
  };
}
