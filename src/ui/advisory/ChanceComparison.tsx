import type { CSSProperties, ReactElement } from "react";
import type { Chance } from "../../domain/forecast";
import { formatPercent } from "../../domain/format";

export interface ChanceComparisonProps<Value> {
  title: string;
  present: readonly Chance<Value>[];
  proposed: readonly Chance<Value>[];
  label: (value: Value) => string;
}

export function ChanceComparison<Value>({
  title,
  present,
  proposed,
  label,
}: ChanceComparisonProps<Value>): ReactElement {
  const chanceIn = (chances: readonly Chance<Value>[], name: string): number =>
    chances.find(({ value }) => label(value) === name)?.probability ?? 0;
  const names = new Set(
    [...proposed, ...present.filter(({ probability }) => probability > 0)].map(({ value }) => label(value)),
  );
  return (
    <table className="chance-comparison" aria-label={`${title} chances`}>
      <thead>
        <tr>
          <th scope="col">{title}</th>
          <th scope="col">Now</th>
          <th scope="col">Proposed</th>
        </tr>
      </thead>
      <tbody>
        {[...names].map((name) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td className="muted">{formatPercent(chanceIn(present, name))}</td>
            <td className="proposed-chance" style={{ "--chance": chanceIn(proposed, name) } as CSSProperties}>
              {formatPercent(chanceIn(proposed, name))}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
