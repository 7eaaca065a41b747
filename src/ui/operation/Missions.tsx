import { Pencil, Pin } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import { runFact } from "../../analysis/operation/missionFacts";
import { arrivalsOf } from "../../analysis/operation/progress";
import { viewOf } from "../../analysis/operation/timetableIndex";
import { titled } from "../../analysis/tables/columns";
import { type MissionRow, missionKey, missionsTable } from "../../analysis/tables/missions";
import { countOf, formatCount } from "../../domain/format";
import type { Fact } from "../../domain/report";
import type { Run } from "../../domain/timetable";
import type { RunState } from "../../operation/runs";
import { report } from "../../state/operation/reports";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { IconButton } from "../kit/IconButton";
import { Badge } from "../kit/Notice";
import { toggleRoute } from "../results/selection";
import { TabLink } from "../shell/navigation";
import { fromAndTo, SelectionChip, useSearch } from "./filters";
import { ReplanDialog } from "./replan/ReplanDialog";
import { MissionDialog, pinOf } from "./reports/MissionDialog";
import type { TimetableProps } from "./WithTimetable";

/** One click confirms those who should have arrived by now. */
function Arrived({ row, runs, now }: { row: MissionRow; runs: RunState[]; now: number }): ReactElement {
  const { arrived, presumed } = arrivalsOf(runs);
  const due = runs.filter(({ stage, status }) => stage === "arrived" && status === "presumed");
  return (
    <span className="door-progress">
      {formatCount(arrived)} of {formatCount(row.patients)}
      {presumed > 0 && (
        <Button
          small
          title="They should have arrived by now, and nobody has said so."
          aria-label={`Confirm ${presumed} more arrived: ${missionKey(row)}`}
          onClick={() => report(due.map((run) => runFact(run, "arrived", now)))}
        >
          Confirm {formatCount(presumed)}
        </Button>
      )}
    </span>
  );
}

/** What each team is told: so many patients, from here to there. */
export function Missions({ timetabled, operation }: TimetableProps): ReactElement {
  const view = useMemo(() => viewOf(timetabled), [timetabled]);
  // Relief comes first, and what was done by the last issue last. Rows never move under the pointer between issues.
  const all = useMemo(() => {
    const { columns, rows } = missionsTable(view);
    const isOver = ({ unloads }: Run): boolean => unloads <= (view.timetable.now ?? 0);
    const rank = ({ runs }: MissionRow): number => (runs.every(isOver) ? 2 : runs[0].relieves === undefined ? 1 : 0);
    return { columns, rows: rows.toSorted((a, b) => rank(a) - rank(b)) };
  }, [view]);
  const { nameOf, stagingOf } = view;
  const selection = useView((state) => state.selection);
  const [search, isSought] = useSearch("Find a team, vehicle or site");
  const [chosen, setChosen] = useState<MissionRow | null>(null);
  const [moved, setMoved] = useState<Fact[] | null>(null);
  const states = useMemo(() => new Map(operation?.runs.map((run) => [run.id, run])), [operation]);
  const runsOf = ({ runs }: MissionRow): RunState[] => runs.flatMap(({ id }) => states.get(id) ?? []);
  const site = selection?.kind === "site" ? selection.site : null;
  const rows = useMemo(() => {
    const isAtSite = ({ pickup, dropoff, runs }: MissionRow): boolean =>
      pickup === site || dropoff === site || runs.some(({ id }) => stagingOf.get(id) === site);
    const isNamed = ({ team, pickup, dropoff, runs }: MissionRow): boolean =>
      isSought(team, nameOf(pickup), nameOf(dropoff), ...runs.map((run) => run.vehicle));
    return all.rows.filter((row) => (site === null || isAtSite(row)) && isNamed(row));
  }, [all, site, isSought, nameOf, stagingOf]);

  // The pane is too narrow for the times beside the progress.
  const hidden = operation ? ["To", "First load, about", "Last arrival, about"] : ["To"];
  const route = fromAndTo<MissionRow>(
    nameOf,
    ({ runs }) =>
      runs.some((run) => run.relieves !== undefined) && <Badge tone="danger">Fetches stranded patients</Badge>,
  );
  const columns = titled(all.columns).flatMap((column): ScreenColumn<MissionRow> | [] =>
    hidden.includes(column.title) ? [] : column.title === "From" ? route : column,
  );
  if (operation) {
    columns.push(
      {
        title: "Arrived",
        numeric: true,
        cell: (row) => row.runs.length > 0 && <Arrived row={row} runs={runsOf(row)} now={operation.now} />,
        value: (row) => arrivalsOf(runsOf(row)).presumed,
      },
      {
        title: "Report",
        numeric: true,
        cell: (row) =>
          row.runs.length > 0 && (
            <IconButton
              small
              label={`${pinOf(operation, row) ? "Pinned. " : ""}Report on, pin or move ${missionKey(row)}`}
              icon={pinOf(operation, row) ? Pin : Pencil}
              onClick={() => setChosen(row)}
            />
          ),
      },
    );
  }
  const teams = new Set(rows.flatMap(({ team, runs }) => (runs.length > 0 ? team : []))).size;
  return (
    <div className="stack operation-panel missions">
      <div className="row table-filters">
        {search}
        {selection?.kind === "site" && <SelectionChip {...{ selection, nameOf }} />}
        {selection?.kind === "flow" && <TabLink tab="runs">List its runs</TabLink>}
        <span className="hint">
          {countOf(rows.length, "mission")}, {countOf(teams, "team")}
        </span>
      </div>
      <DataTable
        label="Missions"
        {...{ columns, rows }}
        pageSize={20}
        rowKey={missionKey}
        onSelect={({ pickup, dropoff }) => toggleRoute({ pickup, dropoff })}
        isSelected={({ pickup, dropoff }) =>
          selection?.kind === "flow" && selection.pickup === pickup && selection.dropoff === dropoff
        }
        reveal={selection}
        empty={all.rows.length > 0 ? "There is no such mission." : "Nobody is moved."}
      />
      {operation && chosen && (
        <MissionDialog
          state={operation}
          mission={chosen}
          runs={runsOf(chosen)}
          onClose={() => setChosen(null)}
          onMove={(facts) => {
            setChosen(null);
            setMoved(facts);
          }}
        />
      )}
      {moved && <ReplanDialog facts={moved} onClose={() => setMoved(null)} />}
    </div>
  );
}
