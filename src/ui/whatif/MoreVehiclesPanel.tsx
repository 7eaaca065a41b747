import type { ReactElement } from "react";
import type { Table } from "../../analysis/tables/columns";
import { outcomeColumns } from "../../analysis/tables/outcomes";
import { vehicleColumnName } from "../../analysis/vehicleRequest";
import type { CurvePoint } from "../../analysis/whatif/curves/curve";
import { fleetCurve, type OneMoreVehicle, oneMoreVehicle } from "../../analysis/whatif/curves/fleetCurve";
import { vehicleQuantity } from "../../analysis/whatif/quantities";
import { describeSaving } from "../../analysis/whatif/saving";
import { formatCount, formatDollars, formatExpected } from "../../domain/format";
import type { Settings } from "../../domain/settings";
import { mainVehicle, type VehicleType, vehicleCount, vehicleNoun } from "../../domain/vehicleType";
import { CurveView } from "./CurveView";
import { StudyFrame } from "./StudyFrame";
import { useVehicleChoice } from "./VehicleChoice";

const NAME = "more-vehicles";

function describeOneMore({ count, saving, fewerLeft }: OneMoreVehicle, type: VehicleType, aimsAtCost: boolean): string {
  const subject = `One more ${vehicleNoun(type, 1)}, ${formatCount(count + 1)} in place of ${formatCount(count)},`;
  if (!saving) {
    return `${subject} leaves ${formatExpected(Math.abs(fewerLeft))} ${fewerLeft < 0 ? "more" : "fewer"} patients behind, on average.`;
  }
  // In the service of finishing sooner, another vehicle may well cost more.
  if (!aimsAtCost && saving.dollars < 0)
    return `${subject} adds ${formatDollars(-saving.dollars)} to the expected cost.`;
  return `${subject} saves ${describeSaving(saving)} in expected cost.`;
}

export function MoreVehiclesPanel(): ReactElement {
  const [type, choice] = useVehicleChoice(NAME, mainVehicle);
  const quantity = vehicleQuantity(type, "count");

  const oneMoreThan = (points: CurvePoint[], count: number | null): OneMoreVehicle | null =>
    count === null ? null : oneMoreVehicle(points, count);
  const format = (count: number): string => vehicleCount(count, type);
  const tableOf = (rows: CurvePoint[], settings: Settings): Table<CurvePoint> => ({
    rows,
    columns: [
      {
        csv: vehicleColumnName(type),
        title: quantity.label,
        value: (row) => row.value,
        text: (row) => format(row.value),
      },
      ...outcomeColumns(settings, "areas", "vehicles"),
    ],
  });
  return (
    <StudyFrame
      title={`Cost against ${vehicleNoun(type, 2)}`}
      name={NAME}
      file={`cost-against-${vehicleNoun(type, 2)}`}
      study={(solve, given) => fleetCurve(solve, given, type)}
      // Moving along the curve leaves it true, but what the next vehicle saves is known only where both were planned.
      varies={(points) => (points && oneMoreThan(points, type.count) ? [quantity.key] : [])}
      table={tableOf}
      choice={choice}
    >
      {(points, { inputs: { settings } }, isCurrent) => {
        const oneMore = oneMoreThan(points, type.count) ?? oneMoreThan(points, quantity.valueIn(settings));
        return (
          <>
            {oneMore && (
              <p className="whatif-answer">{describeOneMore(oneMore, type, settings.objective === "cost")}</p>
            )}
            <CurveView
              axisTitle={quantity.label}
              table={tableOf(points, settings)}
              {...{ quantity, format, isCurrent }}
            />
          </>
        );
      }}
    </StudyFrame>
  );
}
