import { type CSSProperties, type ReactElement, useState } from "react";
import { mostOf } from "../../analysis/scenarioView";
import { siteNamer } from "../../analysis/siteIndex";
import { ACTIVITY_LABELS, type TimelineRow, timeTicks } from "../../analysis/whatif/timeline";
import { formatDuration } from "../../domain/format";
import type { Inputs } from "../../domain/inputs";
import type { Trip } from "../../domain/plan";
import { type Selection, useView } from "../../state/viewStore";
import { Pager } from "../kit/Pager";
import { TripBar } from "./TripBar";

const PAGE_SIZE = 12;
const MARGIN = 1.03;

function isSelected(trip: Trip, selection: Selection | null): boolean {
  if (selection?.kind === "site") return [trip.from, trip.pickup, trip.dropoff, trip.returnTo].includes(selection.site);
  const sameRoute = selection?.pickup === trip.pickup && selection.dropoff === trip.dropoff;
  return sameRoute && (selection.vehicle ?? trip.vehicle) === trip.vehicle;
}

function Legend({ rows, tMax }: { rows: TimelineRow[]; tMax: number }): ReactElement {
  const present = new Set<string>(rows.flatMap(({ stages }) => stages.map(({ activity }) => activity)));
  return (
    <ul className="timeline-legend hint" aria-label="Legend">
      {Object.entries(ACTIVITY_LABELS)
        .filter(([activity]) => present.has(activity))
        .map(([activity, label]) => (
          <li key={activity}>
            <span className="timeline-stage" data-activity={activity} /> {label}
          </li>
        ))}
      <li data-vehicle="ambulance">
        <span className="timeline-stage" data-activity="carry" /> Ambulance (thin)
      </li>
      <li data-vehicle="ambus">
        <span className="timeline-stage" data-activity="carry" /> AmBus (thick)
      </li>
      <li>
        <span className="timeline-limit" /> T_max, {formatDuration(tMax)}
      </li>
    </ul>
  );
}

export function TimelineChart({ inputs, rows }: { inputs: Inputs; rows: TimelineRow[] }): ReactElement {
  const selection = useView((state) => state.selection);
  const [expanded, setExpanded] = useState<Trip | null>(null);
  const [place, setPlace] = useState<{ page: number; revealed: Selection | null }>({ page: 0, revealed: null });
  const page = Math.min(place.page, Math.ceil(rows.length / PAGE_SIZE) - 1);
  const shown = rows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  if (selection !== place.revealed) {
    const matches = ({ trip }: TimelineRow): boolean => isSelected(trip, selection);
    const first = shown.some(matches) ? -1 : rows.findIndex(matches);
    setPlace({ page: first < 0 ? page : Math.floor(first / PAGE_SIZE), revealed: selection });
  }

  const { tMax } = inputs.settings;
  const span =
    MARGIN *
    Math.max(
      tMax,
      mostOf(rows, ({ trip }) => trip.minutes),
    );
  const percent = (minutes: number): string => `${(100 * minutes) / span}%`;
  const ticks = timeTicks(span);
  const toggle = (trip: Trip): void => {
    const { pickup, dropoff, vehicle } = trip;
    setExpanded(expanded === trip ? null : trip);
    useView.setState({ selection: expanded === trip ? null : { kind: "flow", pickup, dropoff, vehicle } });
  };

  return (
    <div
      className="timeline"
      style={{ "--limit": percent(tMax), "--tick": percent(ticks[1] ?? span) } as CSSProperties}
    >
      <Legend rows={rows} tMax={tMax} />
      <div className="timeline-row timeline-axis hint" aria-hidden>
        <span>Hospital → receiver</span>
        <span>
          {ticks.map((minutes) => (
            <span key={minutes} style={{ left: percent(minutes) }}>
              {minutes === 0 ? "Start" : ticks[1] < 60 ? `${minutes} min` : formatDuration(minutes)}
            </span>
          ))}
        </span>
        <span className="timeline-length">Away</span>
      </div>
      <ul className="timeline-rows" aria-label="Trips over time">
        {shown.map((row) => (
          <TripBar
            key={row.index}
            {...{ row, percent }}
            nameOf={siteNamer(inputs.sites)}
            selected={isSelected(row.trip, selection)}
            expanded={expanded === row.trip}
            onToggle={() => toggle(row.trip)}
          />
        ))}
      </ul>
      {rows.length > PAGE_SIZE && (
        <Pager
          label="Timeline"
          page={page}
          pageSize={PAGE_SIZE}
          rows={rows.length}
          onTurn={(next) => setPlace({ ...place, page: next })}
        />
      )}
    </div>
  );
}
