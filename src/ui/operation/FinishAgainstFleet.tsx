import type { ReactElement } from "react";
import { onNights, smallestFleetSentence } from "../../analysis/operation/riskWords";
import { fleetCurveTable } from "../../analysis/tables/fleet";
import { type Counts, countIn, totalOf } from "../../domain/counts";
import { countOf, formatDuration } from "../../domain/format";
import type { Timetabled } from "../../domain/operationRecord";
import type { Stationing } from "../../domain/plan";
import { sumOf } from "../../domain/sums";
import type { FleetCurve, FleetPoint } from "../../domain/timetable";
import { forgetFleetCurve, useFleetCurve } from "../../state/operation/fleetCurve";
import { editOperation } from "../../state/operation/order";
import { Button } from "../kit/Button";
import { CurveChart } from "../kit/CurveChart";
import { DataTable } from "../kit/DataTable";
import { Disclosure } from "../kit/Disclosure";
import { Notice, Working } from "../kit/Notice";

function stationsDiffer(was: Stationing[], is: Stationing[]): boolean {
  const at = (stations: Stationing[], id: string): Counts => stations.find((area) => area.id === id)?.vehicles ?? {};
  return [...was, ...is].some(({ id, vehicles }) =>
    Object.keys(vehicles).some((type) => countIn(at(was, id), type) !== countIn(at(is, id), type)),
  );
}

const take = ({ stations }: FleetPoint): void => editOperation({ stations });

function Chart({ curve, present }: { curve: FleetCurve; present: number }): ReactElement {
  const fallsShort = ({ patientsLeft, risk }: FleetPoint): boolean =>
    patientsLeft > curve.smallest.patientsLeft || (curve.holds && risk.onTime < (curve.confidence ?? 1));
  const points = curve.points.map((point) => ({
    x: totalOf(point.vehicles),
    y: point.risk.lastArrivalMinutes.atConfidence / 60,
    fallsShort: fallsShort(point),
  }));
  return (
    <figure className="fleet-chart">
      <CurveChart
        label="Finish against fleet"
        points={points}
        marks={[{ value: present, label: "In use", look: "solid" }]}
        x={{ title: "Vehicles at staging", format: (count) => countOf(count, "vehicle") }}
        y={{ title: "Last arrival", format: (hours) => formatDuration(60 * hours) }}
      />
      <figcaption className="hint">
        Hours until the last arrival{curve.confidence !== null && `, ${onNights(curve.confidence)}`}, from a quick
        timetable for each other fleet.
        {curve.points.some(fallsShort) && " A hollow point is late too often, or leaves more patients behind."}
      </figcaption>
    </figure>
  );
}

export function FinishAgainstFleet({ draft, isSettled }: { draft: Timetabled; isSettled: boolean }): ReactElement {
  const study = useFleetCurve(draft, isSettled);
  const again = (
    <Button variant="link" onClick={forgetFleetCurve}>
      Try fleets again, from the one in use
    </Button>
  );
  if (!study) {
    return (
      <div className="fleet-waiting">
        <Working>Trying smaller and larger fleets, which can take a minute…</Working>
      </div>
    );
  }
  if (!study.curve) {
    return (
      <Notice tone="danger">
        {study.problem} {again}
      </Notice>
    );
  }
  const { stations, risk } = draft.timetable;
  const isInUse = (point: FleetPoint): boolean => !stationsDiffer(point.stations, stations);
  // The fleet in use has its full timetable, whose finish the headline gives, unless the curve's fleets start later.
  const finish = isSettled && study.curve.startsAfterMinutes === 0 && risk?.lastArrivalMinutes;
  const shown = (point: FleetPoint): FleetPoint =>
    finish && isInUse(point) ? { ...point, risk: { ...point.risk, lastArrivalMinutes: finish } } : point;
  const smallest = shown(study.curve.smallest);
  const curve = { ...study.curve, smallest, points: study.curve.points.map(shown) };
  return (
    <>
      <div className="notice tone-accent row" data-smallest-fleet>
        <p className="notice-text">{smallestFleetSentence(curve, draft.inputs.settings.vehicles)}</p>
        <Button small variant="primary" disabled={isInUse(smallest)} onClick={() => take(smallest)}>
          {isInUse(smallest) ? "In use" : "Use this fleet"}
        </Button>
      </div>
      <Chart curve={curve} present={sumOf(stations, (area) => totalOf(area.vehicles))} />
      <Disclosure title="The fleets tried; choose one to use it">
        <DataTable
          label="Fleets tried"
          {...fleetCurveTable(curve, draft.inputs.settings.vehicles)}
          onSelect={take}
          isSelected={isInUse}
        />
        {again}
      </Disclosure>
    </>
  );
}
