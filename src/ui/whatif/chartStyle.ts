export const AXIS = {
  stroke: "var(--border-strong)",
  tick: { fill: "var(--text-muted)" },
  niceTicks: "snap125",
} as const;
export const AXIS_TITLE = { fill: "var(--text-muted)", style: { textAnchor: "middle" } } as const;
export const TOOLTIP = {
  isAnimationActive: false,
  contentStyle: { background: "var(--surface)", borderColor: "var(--border-strong)" },
} as const;
export const FILL_PARENT = { width: "100%", height: "100%" } as const;

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

export function compactDollars(value: number): string {
  return `$${compact.format(value)}`;
}
