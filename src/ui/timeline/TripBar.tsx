import type { ReactElement } from "react";
import { ACTIVITY_LABELS, type TimelineRow } from "../../analysis/whatif/timeline";
import { countOf, formatDuration } from "../../domain/format";
import type { Stage } from "../../domain/itinerary";
import { Badge } from "../kit/Notice";
import { describeLoad } from "./tripWords";

interface TripBarProps {
  row: TimelineRow;
  nameOf: (id: string) => string;
  /** Minutes as a share of the track's width. */
  percent: (minutes: number) => string;
  selected: boolean;
  expanded: boolean;
  onToggle: () => void;
}

export function TripBar({ row, nameOf, percent, selected, expanded, onToggle }: TripBarProps): ReactElement {
  const { trip, stages } = row;
  const [pickup, dropoff] = [nameOf(trip.pickup), nameOf(trip.dropoff)];
  const describe = ({ activity, from, to, start, end, patients }: Stage): string => {
    const who = patients > 0 ? ` ${countOf(patients, "patient")}` : "";
    const where = from === to ? `at ${nameOf(from)}` : `to ${nameOf(to)}`;
    return `${formatDuration(start)} to ${formatDuration(end)}: ${ACTIVITY_LABELS[activity]}${who} ${where}`;
  };
  return (
    <li data-selected={selected || undefined} data-vehicle={trip.vehicle}>
      <button type="button" className="timeline-row" aria-expanded={expanded} onClick={onToggle}>
        <span className="timeline-label">
          <span title={pickup}>{pickup}</span>{" "}
          <span title={dropoff} className="hint">
            → {dropoff}
          </span>
        </span>
        <span className="timeline-track">
          <span className="timeline-load hint">
            {describeLoad(trip)} {trip.overrunsTMax && <Badge tone="danger">past T_max</Badge>}
          </span>
          {stages.map((stage) => (
            <span
              key={stage.start}
              className="timeline-stage"
              data-activity={stage.activity}
              title={describe(stage)}
              aria-hidden
              style={{ left: percent(stage.start), width: percent(stage.end - stage.start) }}
            />
          ))}
        </span>
        <span className="timeline-length">{formatDuration(trip.minutes)}</span>
      </button>
      {expanded && (
        <ol className="timeline-steps" aria-label="Stages">
          <li>Leave {nameOf(trip.from)}</li>
          {stages.map((stage) => (
            <li key={stage.start}>{describe(stage)}</li>
          ))}
        </ol>
      )}
    </li>
  );
}
