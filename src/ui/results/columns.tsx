import type { ReactElement, ReactNode } from "react";
import type { CostComponent } from "../../analysis/costTables";
import { siteNamer } from "../../analysis/siteIndex";
import { floodNote, type SiteUse } from "../../analysis/tables/sites";
import { hatchAngle, vehicleStyle } from "../../analysis/vehicleStyle";
import type { Solved } from "../../domain/inputs";
import type { DataTableProps } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { cssColour } from "../map/palette";

/** The colour of a fixed cost, or of a row of the vehicle table. */
export function costColour(kind: CostComponent["kind"]): string {
  return typeof kind === "number" ? cssColour(kind) : `var(--${kind})`;
}

/** Striped where the type's routes are, so that it does not rest on colour alone. */
export function Swatch({ kind }: Pick<CostComponent, "kind">): ReactElement {
  const striped = typeof kind === "number" && vehicleStyle(kind).stripe !== null;
  return (
    <span
      className="swatch"
      style={{
        backgroundColor: costColour(kind),
        backgroundImage: striped
          ? `repeating-linear-gradient(${hatchAngle(kind) + 90}deg, transparent 0 0.28em, var(--surface) 0 0.37em)`
          : undefined,
      }}
    />
  );
}

/** A site's name, with a word on its flooding if there is anything to say. */
export function siteCell(solved: Solved, scenarioId: string | null): (row: SiteUse) => ReactElement {
  const nameOf = siteNamer(solved.inputs.sites);
  return (row) => {
    const note = floodNote(solved, scenarioId, row);
    return (
      <span className="cell-lines">
        {nameOf(row.site.id)}{" "}
        {row.floodChance > 0 ? <Badge tone="warning">{note}</Badge> : note && <span className="hint">{note}</span>}
      </span>
    );
  };
}

/** A share in figures, and as a bar. */
export function Meter({ share, children }: { share: number; children: ReactNode }): ReactElement {
  return (
    <span className="keyed">
      {children}
      <span className="meter" aria-hidden>
        <span style={{ width: `${share * 100}%` }} />
      </span>
    </span>
  );
}

/** For a table of those who are left. */
export const LEFT_CELLS: DataTableProps<unknown>["cells"] = {
  Why: (_, plain) => <Badge tone="danger">{plain}</Badge>,
  "What would help": (_, plain) => <span className="remedy">{plain}</span>,
};
