import type { ReactElement, ReactNode } from "react";
import "./notice.css";

export type Tone = "plain" | "accent" | "warning" | "danger";

/** A message in a box. One of danger is announced to a screen reader when it appears. */
export function Notice({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactElement {
  return (
    <div className={`notice tone-${tone}`} role={tone === "danger" ? "alert" : undefined}>
      {children}
    </div>
  );
}

/** A word or two beside a figure, such as "estimate" or "assumed". */
export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactElement {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

export function Working({ children }: { children: ReactNode }): ReactElement {
  return (
    <p className="row" role="status">
      <span className="spinner" aria-hidden /> {children}
    </p>
  );
}
