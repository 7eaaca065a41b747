import type { ReactElement } from "react";
import { SURGE_COLUMNS, WIND_COLUMNS } from "../../analysis/tables/ownWord";
import { unlessBadInput } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { surgeComparisons } from "../../storm/assessThreat";
import { isNhcHigher, type SurgeComparison } from "../../storm/official/peakSurge";
import { compareWinds } from "../../storm/official/windTable";
import { DataTable } from "../kit/DataTable";
import { Badge } from "../kit/Notice";

const ROWS_A_PAGE = 5;

const isElsewhere = ({ sites }: SurgeComparison): boolean => sites?.length === 0;

/** Inputs that give no scenarios say why elsewhere, and NHC's figures still stand. */
function surgeRows(inputs: Inputs): SurgeComparison[] {
  const stretches = inputs.advisory?.peakSurge?.stretches ?? [];
  return unlessBadInput(
    () => surgeComparisons(inputs),
    () => stretches.map((stretch) => ({ ...stretch, sites: null, oursFt: null, rough: false, missed: [] })),
  );
}

/** NHC's peak surge and wind probabilities beside Highground's, where they came with the advisory. */
export function OwnWord({ inputs }: { inputs: Inputs }): ReactElement | null {
  const { advisory, sites } = inputs;
  if (!advisory) return null;
  const { peakSurge, windTable } = advisory;
  if (!peakSurge && !windTable) return null;
  return (
    <section className="own-word" aria-label="NHC's own figures">
      {peakSurge && (
        <div className="stack">
          <DataTable
            label="NHC's peak surge"
            columns={SURGE_COLUMNS}
            cells={{ NHC: (row, plain) => (isNhcHigher(row) ? <Badge tone="warning">{plain}</Badge> : plain) }}
            rows={surgeRows(inputs).toSorted((a, b) => Number(isElsewhere(a)) - Number(isElsewhere(b)))}
            pageSize={ROWS_A_PAGE}
          />
          <p className="hint">
            From public advisory {peakSurge.number}, in feet above ground. Highground's is the water at your sites that
            has one chance in ten; “roughly” means from the category alone.
          </p>
        </div>
      )}
      {windTable && (
        <div className="stack">
          <DataTable
            label="NHC's wind probabilities"
            columns={WIND_COLUMNS}
            rows={compareWinds(advisory, sites)}
            pageSize={ROWS_A_PAGE}
            empty="NHC's wind probabilities name no known place near your sites."
          />
          <p className="hint">From wind probabilities number {windTable.number}, at NHC's places near your sites.</p>
        </div>
      )}
    </section>
  );
}
