import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { type CurvePoint, withPoint } from "../../analysis/whatif/curves/curve";
import { type SmallestFleet, smallestFleet } from "../../analysis/whatif/curves/smallestFleet";
import { proofAt, type Threshold } from "../../analysis/whatif/curves/threshold";
import { vehicleKey } from "../../analysis/whatif/quantities";
import { countIn } from "../../domain/counts";
import { countOf, formatCount, formatList, formatMinutes } from "../../domain/format";
import type { Settings } from "../../domain/settings";
import { comesInStrikeTeams, strikeTeams, type VehicleType, vehicleCount, vehicleNoun } from "../../domain/vehicleType";
import { editVehicle } from "../../state/settingEdits";
import { Button } from "../kit/Button";
import { DataTable } from "../kit/DataTable";
import { StudyFrame } from "./StudyFrame";
import { useVehicleChoice } from "./VehicleChoice";

const NAME = "smallest-fleet";

function fleetsTried({ type, unlimited, search }: SmallestFleet): CurvePoint[] {
  const known = search
    ? [...search.tried.filter(({ outcome }) => outcome !== search.enough.outcome), search.enough]
    : [];
  return known.reduce(withPoint, [{ value: countIn(unlimited.vehicles, type.id), outcome: unlimited }]);
}

function describeProof({ settled, proven, tooLittle }: Threshold): string {
  if (!settled) return "The search is not finished: a smaller fleet may do.";
  if (tooLittle < 0) return "Proven: none is needed.";
  return proven
    ? `Proven: no plan moves everyone with ${formatCount(tooLittle)}.`
    : `This is the smallest found. The plan for ${formatCount(tooLittle)} leaves somebody, but it is not proven that every plan must.`;
}

function describeTerms({ vehicles, tMax, multiTrip }: Settings, type: VehicleType): string {
  const others = vehicles
    .filter(({ id }) => id !== type.id)
    .map((other) => (other.count === null ? `unlimited ${vehicleNoun(other, 2)}` : vehicleCount(other.count, other)));
  const trips = multiTrip ? "second trips allowed" : "one trip a vehicle";
  return `With ${formatList([...others, `a T_max of ${formatMinutes(tMax)}`, trips])}.`;
}

function tableOf(fleet: SmallestFleet, settings: Settings): Table<CurvePoint> {
  const { type, search } = fleet;

  return {
    rows: fleetsTried(fleet),
    columns: [
      {
        csv: `${type.id}_fleet`,
        title: "Fleet tried",
        value: (row) => row.value,
        text: (row) => vehicleCount(row.value, type),
      },
      { csv: "strike_teams", value: (row) => (comesInStrikeTeams(type) ? strikeTeams(row.value) : null) },
      { csv: "smallest_that_moves_everyone", value: (row) => proofAt(search, row.value) },
      ...outcomeColumns(settings, "areas"),
    ],
  };
}

export function SmallestFleetPanel(): ReactElement {
  const [chosen, choice] = useVehicleChoice(NAME, ([first]) => first);
  return (
    <StudyFrame
      title="The smallest fleet that moves everyone"
      name={NAME}
      study={(solve, given) => smallestFleet(solve, given, chosen)}
      choice={choice}
      varies={() => [vehicleKey(chosen.id, "count")]}
      table={tableOf}
    >
      {(fleet, run, isCurrent) => {
        const { type, search, unlimited } = fleet;
        if (!search) {
          return (
            <p className="whatif-answer">
              Even unlimited {vehicleNoun(type, 2)} leave up to {countOf(unlimited.mostLeft, "patient")}, for want of
              time, beds or other vehicles.
            </p>
          );
        }
        const count = search.enough.value;
        return (
          <>
            <p className="whatif-answer">
              {search.settled ? "The plan needs" : "So far, the plan needs"} {vehicleCount(count, type)} to move
              everyone in every scenario.
            </p>
            <p>
              {describeProof(search)} {describeTerms(run.inputs.settings, type)} What to request comes from the
              timetable.
            </p>
            <div className="row">
              <Button small disabled={!isCurrent} onClick={() => editVehicle(type.id, { count })}>
                Plan with {vehicleCount(count, type)}
              </Button>
            </div>
            <DataTable<CurvePoint>
              label="Fleets tried"
              {...tableOf(fleet, run.inputs.settings)}
              isSelected={({ value }) => value === count}
              pageSize={20}
            />
          </>
        );
      }}
    </StudyFrame>
  );
}
