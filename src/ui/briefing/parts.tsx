import type { ComponentType, ReactElement, ReactNode } from "react";
import type { Scene } from "../../analysis/map/scene";
import type { Answer } from "../../analysis/operation/answers";
import { type Table, textOf } from "../../analysis/tables/columns";
import { formatCount } from "../../domain/format";
import type { PinnedPlan, Solved } from "../../domain/inputs";
import type { Issue, Timetabled } from "../../domain/operationRecord";
import { sumOf } from "../../domain/sums";
import type { OperationState } from "../../operation/state";

export interface Slide {
  name: string;
  headline(props: SlideProps): string;
  Panel: ComponentType<SlideProps>;
  /** What the map beside the panel shows; without one the panel takes the whole width. */
  map?(props: SlideProps): Pick<Scene, "subject"> & Partial<Scene>;
}

export interface SlideProps {
  solved: Solved;
  /** A scenario that the plan has, or null for the expected picture. */
  scenarioId: string | null;
  pinned: PinnedPlan | null;
  issue: Issue | null;
  operation: OperationState | null;
  /** The issued timetable, or else a draft for the present inputs. */
  timetabled: Timetabled | null;
  /** With no timetable, a sentence that says why. */
  status: string;
}

/** Names are cut to this many letters, about two lines. */
export const LONGEST_NAME = 50;

export function Block({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="slide-block">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

export function Figures({ figures }: { figures: (Omit<Answer, "name"> & { name?: string })[] }): ReactElement {
  return (
    <dl className="slide-figures">
      {figures.map(({ name, label, value, note, isAlarming }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd data-answer={name} className={isAlarming ? "slide-danger" : undefined}>
            {value}
          </dd>
          {note && <dd className="slide-note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

export interface Bar {
  id: string;
  label: string;
  text: string;
  /** Laid end to end. */
  parts: { size: number; colour: string }[];
}

/** Bars on one scale, from zero to `full` or the longest, each with its own name and figure. */
export function Bars({
  bars: all,
  full,
  most = Infinity,
}: {
  bars: Bar[];
  full?: number;
  most?: number;
}): ReactElement {
  const bars = all.slice(0, most);
  const longest = full ?? (Math.max(...bars.map(({ parts }) => sumOf(parts, ({ size }) => size))) || 1);
  return (
    <>
      <ul className="slide-bars">
        {bars.map(({ id, label, text, parts }) => (
          <li key={id}>
            <span>{label}</span>
            <b>{text}</b>
            <span className="slide-bar" aria-hidden="true">
              {parts.map(({ size, colour }) => (
                <span key={colour} style={{ width: `${(100 * size) / longest}%`, background: colour }} />
              ))}
            </span>
          </li>
        ))}
      </ul>
      <More total={all.length} shown={most} />
    </>
  );
}

/** Owns up to the rows that a list has no room for. */
export function More({ total, shown }: { total: number; shown: number }): ReactElement | null {
  return total > shown ? <p className="slide-note">and {formatCount(total - shown)} more</p> : null;
}

export function Alert({ tone, children }: { tone: "danger" | "warning"; children: ReactNode }): ReactElement {
  return <p className={`slide-alert tone-${tone}`}>{children}</p>;
}

/** Its first column names the rows. */
export function SlideTable<Row>({ columns: [names, ...columns], rows }: Table<Row>): ReactElement {
  return (
    <table className="slide-table">
      <thead>
        <tr>
          <td />
          {columns.map(({ title }) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={textOf(names, row)}>
            <th scope="row">{textOf(names, row)}</th>
            {columns.map((column) => (
              <td key={column.title}>{textOf(column, row)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
