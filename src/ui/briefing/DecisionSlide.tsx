import type { ReactElement } from "react";
import { answersOf } from "../../analysis/operation/answers";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { unplannedIn } from "../../analysis/operation/uncovered";
import { stagingUse } from "../../analysis/stagingUse";
import { totalOf } from "../../domain/counts";
import { formatPercent, shorten } from "../../domain/format";
import { describeVehicles } from "../../domain/vehicleType";
import { Block, Figures, LONGEST_NAME, More, type SlideProps } from "./parts";

/** A fleet of many types takes the room of one. */
const MOST_AREAS = 3;

export function DecisionSlide({ solved, timetabled, issue, operation }: SlideProps): ReactElement {
  if (!timetabled) return <p>The start, the request, the cost and the count of those left come from it.</p>;
  const types = timetabled.inputs.settings.vehicles;
  const areas = (timetabled.timetable.request ?? []).toSorted((a, b) => totalOf(b.vehicles) - totalOf(a.vehicles));
  const atRisk = new Map(
    stagingUse(solved, null)
      .filter(({ floodChance }) => floodChance > 0)
      .map(({ site, floodChance }) => [site.id, `${formatPercent(floodChance)} chance that it floods`]),
  );
  const room = MOST_AREAS - (types.length > 3 ? 1 : 0);
  const answers = answersOf(timetabled, issue !== null, operation ? unplannedIn(operation) : []).filter(
    ({ name }) => name !== "request",
  );
  return (
    <>
      <Figures figures={answers} />
      {areas.length > 0 && (
        <Block title="Where the vehicles report">
          <ul className="slide-list">
            {areas.slice(0, room).map(({ id, vehicles }) => (
              <li key={id}>
                <b>{shorten(indexOf(timetabled).nameOf(id), LONGEST_NAME)}</b>
                <span>{describeVehicles(vehicles, types)}</span>
                {atRisk.has(id) && <span className="slide-danger">{atRisk.get(id)}</span>}
              </li>
            ))}
          </ul>
          <More total={areas.length} shown={room} />
        </Block>
      )}
      <p className="slide-note">From {issue ? `issue ${issue.number} of the` : "the draft"} timetable.</p>
    </>
  );
}
