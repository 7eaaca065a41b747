import { type ReactElement, useState } from "react";
import { indexOf } from "../../analysis/operation/timetableIndex";
import { siteNamer } from "../../analysis/siteIndex";
import { stationedOf } from "../../dispatch/stations";
import { countIn } from "../../domain/counts";
import { countOf, formatCount } from "../../domain/format";
import { groupedBy } from "../../domain/groupBy";
import type { Inputs } from "../../domain/inputs";
import { teamOf } from "../../domain/missions";
import type { Stationing } from "../../domain/plan";
import { reportsOfKind } from "../../domain/report";
import type { Site } from "../../domain/site";
import { vehicleTitle } from "../../domain/vehicleType";
import type { UnitState } from "../../operation/fleet";
import { standingReports } from "../../operation/record";
import type { RosterUnit } from "../../operation/roster";
import type { OperationState } from "../../operation/state";
import { presentRecord } from "../../state/operation/record";
import { report, toggleStruck } from "../../state/operation/reports";
import { importFiles } from "../import/ImportButton";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Disclosure } from "../kit/Disclosure";
import { Badge } from "../kit/Notice";
import { NumberInput } from "../kit/NumberInput";
import { useSiteRows } from "../results/selection";
import { reportColumn, useSearch } from "./filters";
import { RosterLines } from "./reports/Inbox";
import { ReportDialog } from "./reports/ReportDialog";
import { describeUnit, VehicleNews } from "./reports/VehicleNews";

const MOST_AT_AN_AREA = 10_000;

interface StationsProps {
  inputs: Inputs;
  stations: Stationing[];
  onChange(area: string, type: string, count: number): void;
}

/** The vehicles at each staging area, by number. */
export function Stations({ inputs: { sites, settings }, stations, onChange }: StationsProps): ReactElement {
  const siteRows = useSiteRows(({ id }: Site) => id);
  const nameOf = siteNamer(sites);
  const columns: ScreenColumn<Site>[] = [
    { title: "Staging area", value: ({ id }) => nameOf(id), total: () => "Total" },
    ...settings.vehicles.map((type) => ({
      title: vehicleTitle(type),
      numeric: true,
      total: () =>
        formatCount(stationedOf(stations, type.id)) + (type.count === null ? "" : ` of ${formatCount(type.count)}`),
      cell: ({ id }: Site) => (
        <NumberInput
          label={`${vehicleTitle(type)} at ${nameOf(id)}`}
          whole
          min={0}
          max={MOST_AT_AN_AREA}
          value={countIn(stations.find((area) => area.id === id)?.vehicles ?? {}, type.id)}
          onChange={(count) => onChange(id, type.id, count)}
        />
      ),
    })),
  ];
  const rows = sites.filter(({ role }) => role === "staging");
  return <DataTable label="Vehicles at staging" {...{ columns, rows }} {...siteRows} />;
}

/** Before the first issue, a roster takes the place of the plan's vehicles. */
export function DraftRoster({ units }: { units: RosterUnit[] }): ReactElement {
  const dropRoster = (): void =>
    toggleStruck(...reportsOfKind(standingReports(presentRecord()), "unit").map(({ id }) => id));
  return (
    <>
      <p>
        The draft uses the roster, which has {countOf(units.length, "unit")}. The request is for those with orders, and
        a reserve beyond them.{" "}
        <Button variant="link" onClick={dropRoster}>
          Go back to the plan's vehicles
        </Button>
      </p>
      <RosterLines units={units} />
    </>
  );
}

/** Every vehicle of the running operation, those that need a look first. */
export function Roster({ state }: { state: OperationState }): ReactElement {
  const { issue, fleet, now } = state;
  const { nameOf } = indexOf(issue);
  const [search, isSought] = useSearch("Find a unit or team");
  const [chosen, setChosen] = useState("");
  const teams = new Map(issue.timetable.vehicles.map((vehicle) => [fleet.nameOf(vehicle.id), teamOf(vehicle)]));
  const teamIn = ({ id, team }: UnitState): string => team ?? teams.get(id) ?? "";
  const typeOf = ({ type }: UnitState): string =>
    issue.inputs.settings.vehicles.find(({ id }) => id === type)?.name ?? type;
  const rank = ({ status, ready = 0 }: UnitState): number =>
    status === "inService" && ready > now ? 1 : ["down", "", "inService", "released", "spare"].indexOf(status);
  const all = [...fleet.units.values()].sort((a, b) => rank(a) - rank(b));
  const rows = all.filter((unit) => isSought(unit.id, teamIn(unit), nameOf(unit.staging)));
  const twoLines = (first: string, second: string): ReactElement => (
    <span className="run-places">
      <span title={first}>{first}</span>
      <span className="hint">{second}</span>
    </span>
  );
  const columns: ScreenColumn<UnitState>[] = [
    { title: "Unit", cell: (unit) => twoLines(unit.id, unit.phone ?? typeOf(unit)), value: ({ id }) => id },
    { title: "Team", cell: (unit) => twoLines(teamIn(unit), nameOf(unit.staging)), value: teamIn },
    {
      title: "Status",
      cell: (unit) => <Badge tone={(["danger", "warning"] as const)[rank(unit)]}>{describeUnit(state, unit)}</Badge>,
      value: rank,
    },
    reportColumn(
      ({ id }) => id,
      ({ id }) => setChosen(id),
    ),
  ];
  const tally = [...groupedBy(all, rank)].map(
    ([place, units]) =>
      `${formatCount(units.length)} ${["down", "due later", "in service", "sent home", "not requested"][place]}`,
  );
  const unit = fleet.units.get(chosen);
  return (
    <>
      <div className="row table-filters">
        {search}
        <Button small onClick={() => importFiles()}>
          Import a roster
        </Button>
      </div>
      <p className="hint">{tally.join(", ")}.</p>
      {!state.reports.some(({ kind }) => kind === "unit") && (
        <Disclosure title="More or fewer vehicles at staging">
          <Stations
            inputs={issue.inputs}
            stations={fleet.stations}
            onChange={(subject, type, count) => report([{ kind: "stationed", subject, at: now, type, count }])}
          />
        </Disclosure>
      )}
      <DataTable
        label="Roster"
        {...{ columns, rows }}
        pageSize={20}
        rowKey={({ id }) => id}
        empty="There is no such unit."
      />
      {unit && (
        <ReportDialog
          state={state}
          title={unit.id}
          description={`${typeOf(unit)} of ${teamIn(unit) || nameOf(unit.staging)}. ${describeUnit(state, unit)}.`}
          subjects={[unit.id]}
          onClose={() => setChosen("")}
        >
          <VehicleNews state={state} vehicle={unit.id} />
        </ReportDialog>
      )}
    </>
  );
}
