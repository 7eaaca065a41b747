const wholeNumber = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const list = new Intl.ListFormat("en-GB", { type: "conjunction" });

export function formatCount(value: number): string {
  return wholeNumber.format(Math.round(value) || 0);
}

export function formatDollars(value: number): string {
  return `${Math.round(value) < 0 ? "−" : ""}$${formatCount(Math.abs(value))}`;
}

/** A chance that is neither 0 nor 1 never reads as 0% or 100%. */
export function formatPercent(fraction: number): string {
  if (fraction > 0 && fraction < 0.0005) return "<0.1%";
  if (fraction >= 0.9995 && fraction < 1 - 1e-9) return ">99.9%";
  return `${Number((fraction * 100).toFixed(1))}%`;
}

export function formatMinutes(minutes: number): string {
  return `${formatCount(minutes)} min`;
}

/** "7 h 05 min", for spans that read better in hours. */
export function formatDuration(minutes: number): string {
  const whole = Math.round(minutes);
  if (whole < 60) return `${whole} min`;
  const rest = whole % 60;
  return `${Math.floor(whole / 60)} h${rest ? ` ${String(rest).padStart(2, "0")} min` : ""}`;
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${Math.round(count) === 1 ? one : many}`;
}

export function formatList(items: readonly string[]): string {
  return list.format(items);
}

/** Cuts between letters, never inside one. */
export function shorten(text: string, longest: number): string {
  const letters = [...text];
  return letters.length > longest
    ? `${letters
        .slice(0, longest - 1)
        .join("")
        .trimEnd()}…`
    : text;
}
