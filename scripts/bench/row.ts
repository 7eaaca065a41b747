/** One line of the benchmark's table. `met` is null where there is no target. */
export interface Row {
  work: string;
  target: string;
  measured: string;
  met: boolean | null;
}

export const MOST_TASK_MILLISECONDS = 50;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(milliseconds < 10_000 ? 2 : 1)} s`;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(2))}%`;
}

export async function timed<Result>(work: () => Promise<Result>): Promise<{ result: Result; milliseconds: number }> {
  const start = performance.now();
  const result = await work();
  return { result, milliseconds: performance.now() - start };
}
