import type { ReactElement } from "react";

export interface DetailRow {
  label: string;
  value: string;
  alarm?: boolean;
}

/** Plain strings, shown as text. */
export interface Details {
  title: string;
  kind: string;
  /** The roads of a route, as a phrase. */
  via?: string;
  rows: DetailRow[];
}

export function DetailsList({ details }: { details: Details }): ReactElement {
  return (
    <>
      <p className="map-details-title">{details.title}</p>
      <p className="muted">{details.kind}</p>
      <dl>
        {details.rows.map(({ label, value, alarm }) => (
          <div key={label + value} className={alarm ? "map-alarm" : undefined}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

export function row(label: string, value: string, alarm = false): DetailRow {
  return { label, value, alarm };
}
