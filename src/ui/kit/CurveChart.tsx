import { type FunctionComponent, memo, type ReactElement } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import "./chart.css";

export interface Mark {
  value: number;
  label?: string;
  look: keyof typeof MARK_LOOKS;
}

interface CurveChartProps {
  /** The accessible name. */
  label: string;
  /** A point that `fallsShort` is drawn hollow and off the line, since leaving patients is what makes it look good. */
  points: { x: number; y: number; fallsShort?: boolean }[];
  x: { title: string; format(value: number): string; tick?(value: number): string };
  y: { title: string; format(value: number): string; tick?(value: number): string };
  marks?: Mark[];
  /** Each point's height holds back to the one before it, on axes that start at zero. */
  isStepped?: boolean;
}

const AXIS = { stroke: "var(--border-strong)", tick: { fill: "var(--text-muted)" }, niceTicks: "snap125" } as const;
const MARK_LOOKS = {
  solid: { stroke: "var(--text)" },
  dotted: { stroke: "var(--text-muted)", strokeDasharray: "2 4" },
  dashed: { stroke: "var(--danger)", strokeDasharray: "8 4" },
};

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export function compactDollars(value: number): string {
  return `$${compact.format(value)}`;
}

function Chart({ label, points, x, y, marks = [], isStepped }: CurveChartProps): ReactElement {
  const data = points.map((point) => ({ x: point.x, [point.fallsShort ? "short" : "whole"]: point.y }));
  const title = { value: x.title, position: "insideBottom", fill: "var(--text-muted)" } as const;
  const domain = [isStepped ? 0 : "auto", "auto"] as const;
  return (
    <LineChart
      responsive
      className="curve-chart"
      data={data}
      margin={{ top: 24, right: 32, bottom: 8 }}
      aria-label={label}
    >
      <CartesianGrid stroke="var(--border)" vertical={false} />
      <XAxis
        {...AXIS}
        type="number"
        dataKey="x"
        allowDecimals={false}
        height={44}
        label={title}
        domain={domain}
        tickCount={isStepped ? 5 : 9}
        tickFormatter={x.tick}
      />
      <YAxis {...AXIS} width="auto" domain={domain} tickFormatter={y.tick ?? y.format} />
      <Tooltip
        isAnimationActive={false}
        contentStyle={{ background: "var(--surface)", borderColor: "var(--border-strong)" }}
        labelFormatter={(value) => x.format(Number(value))}
        formatter={(value) => [y.format(Number(value)), y.title]}
      />
      {marks.map(({ value, label, look }) => (
        <ReferenceLine
          key={`${look} ${value}`}
          {...MARK_LOOKS[look]}
          x={value}
          strokeWidth={1.5}
          ifOverflow="extendDomain"
          label={{
            value: label,
            position: look === "dotted" ? "insideBottomLeft" : "top",
            fill: MARK_LOOKS[look].stroke,
          }}
        />
      ))}
      <Line
        dataKey="whole"
        type={isStepped ? "stepBefore" : "linear"}
        stroke="var(--accent)"
        strokeWidth={2.5}
        dot={!isStepped && { r: 3, fill: "var(--accent)" }}
        connectNulls
        isAnimationActive={false}
      />
      <Line
        dataKey="short"
        stroke="var(--danger)"
        strokeWidth={0}
        dot={{ r: 4, strokeWidth: 2, fill: "var(--surface)" }}
        isAnimationActive={false}
      />
    </LineChart>
  );
}

/** Drawn again only when its content changes, since every move of a slider renders its parent. */
export const CurveChart: FunctionComponent<CurveChartProps> = memo(
  Chart,
  (a, b) => JSON.stringify(a) === JSON.stringify(b),
);

/** What each look means. One with no meaning is left out. */
export function ChartKey(meanings: Partial<Record<Mark["look"] | "line" | "hollow", string | false>>): ReactElement {
  return (
    <figcaption className="legend chart-key hint">
      {Object.entries(meanings).map(
        ([look, meaning]) =>
          meaning && (
            <span key={look} className="keyed" data-key={look}>
              {meaning}
            </span>
          ),
      )}
    </figcaption>
  );
}
