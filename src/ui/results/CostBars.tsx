import { type ReactElement, useId } from "react";
import { Bar, BarChart, CartesianGrid, ReferenceArea, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import type { CostComponent, Costs } from "../../analysis/costTables";
import { hatchAngle, vehicleStyle } from "../../analysis/vehicleStyle";
import { formatDollars } from "../../domain/format";
import { compactDollars } from "../kit/CurveChart";
import { costColour, Swatch } from "./columns";

export interface CostBar extends Costs {
  id: string;
  label: string;
}

export interface CostBarsProps {
  title: string;
  bars: CostBar[];
  components: CostComponent[];

  /** Many unnamed bars to choose from, in place of a few named ones. */
  choice?: { axis: string; selectedId: string | null; onSelect: (id: string) => void };
  expected: number;
}

const TICK = { fill: "var(--text-muted)", fontSize: "0.87rem" };

function Details({ bar, components }: { bar: CostBar | undefined; components: CostComponent[] }): ReactElement | null {
  if (!bar) return null;
  return (
    <div className="popover cost-details">
      <strong>{bar.label}</strong>
      {components
        .filter(({ of }) => of(bar) > 0 && of(bar) < bar.total)
        .map((component) => (
          <p key={component.kind}>
            {component.label} <span>{formatDollars(component.of(bar))}</span>
          </p>
        ))}
      <p>
        Total <strong>{formatDollars(bar.total)}</strong>
      </p>
    </div>
  );
}

/** Costs stacked by component. Most vehicles' parts are striped, so that they do not rest on colour alone. */
export function CostBars({ title, bars, components: all, expected, choice }: CostBarsProps): ReactElement {
  const stripes = useId();
  const components = all.filter(({ of }) => bars.some((bar) => of(bar) > 0));
  const striped = components.flatMap(({ kind }) => (typeof kind === "number" && vehicleStyle(kind).stripe ? kind : []));
  const barOf = (id: unknown): CostBar | undefined => bars.find((bar) => bar.id === id);
  const axis = { tick: TICK, tickLine: false, stroke: "var(--border-strong)" };

  const selected = barOf(choice?.selectedId);
  return (
    <>
      <p className="legend hint">
        {components.map((component) => (
          <span key={component.kind} className="keyed">
            <Swatch kind={component.kind} />
            {component.label}
          </span>
        ))}
        <span className="keyed">
          <span className="swatch swatch-line" />
          Expected cost
        </span>
      </p>
      <BarChart
        responsive
        className="cost-bars"
        aria-label={`${title}, chart`}
        data={bars}
        margin={{ top: 8, right: 24, bottom: 0, left: 0 }}
        barCategoryGap="15%"
        onClick={({ activeLabel }) => activeLabel !== undefined && choice?.onSelect(String(activeLabel))}
      >
        <defs>
          {striped.map((row) => (
            <pattern
              key={row}
              id={stripes + row}
              width={7}
              height={7}
              patternUnits="userSpaceOnUse"
              patternTransform={`rotate(${hatchAngle(row)})`}
            >
              <rect width={7} height={7} fill={costColour(row)} />
              <rect width={1.5} height={7} fill="var(--surface)" />
            </pattern>
          ))}
        </defs>
        <CartesianGrid stroke="var(--border)" vertical={false} />
        <XAxis
          {...axis}
          dataKey="id"
          interval={0}
          {...(choice && { tick: false, height: 12 })}
          tickFormatter={(id) => barOf(id)?.label ?? ""}
        />
        <YAxis {...axis} width="auto" axisLine={false} niceTicks="snap125" tickFormatter={compactDollars} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: "var(--surface-muted)" }}
          content={({ label }) => <Details bar={barOf(label)} components={components} />}
        />
        {selected && <ReferenceArea x1={selected.id} x2={selected.id} fill="var(--accent-soft)" stroke="var(--text)" />}
        {components.map((component) => (
          <Bar
            key={component.kind}
            dataKey={(bar: CostBar) => component.of(bar)}
            stackId="cost"
            fill={
              striped.some((row) => row === component.kind)
                ? `url(#${stripes}${component.kind})`
                : costColour(component.kind)
            }
            maxBarSize={56}
            isAnimationActive={false}
          />
        ))}
        <ReferenceLine y={expected} stroke="var(--text)" strokeWidth={2} strokeDasharray="6 4" />
      </BarChart>
      {choice && <p className="hint cost-axis">{choice.axis}</p>}
    </>
  );
}
