import { countOf } from "../../domain/format";
import type { Proposal } from "../../storm/advisory/proposeForecast";
import { formatLocalTime } from "../../storm/localTime";
import { DIRECTION_NAMES } from "../../storm/stormName";

export function describeApproach({ approach, likely }: Proposal, timeZone: string): string {
  const time = formatLocalTime(approach.time, timeZone);
  const distance = `${countOf(approach.miles, "mile")} of ${approach.site.name}`;
  if (!likely) {
    const lead = approach.near
      ? "The advisory forecasts no track"
      : "This storm is not forecast to come near your sites";
    return `${lead}. Its centre is closest on ${time}, within ${distance}.`;
  }
  const when =
    approach.kind === "landfall"
      ? `The track puts landfall at about ${time}, give or take ${countOf(approach.hoursEitherSide, "hour")}`
      : `The storm is forecast to pass closest about ${time}`;
  const motion = `heading ${DIRECTION_NAMES[likely.direction]} at ${Math.round(likely.speedMph)} mph`;
  return `${when}, with winds estimated at ${Math.round(approach.windKt / 5) * 5} knots, ${motion}. Its centre comes within ${distance}.`;
}
