import { type ReactElement, useDeferredValue, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { tradeOffsOf } from "../../analysis/operation/orderFigures";
import { figure } from "../../analysis/tables/columns";
import { formatCount, formatExpected, formatPercent } from "../../domain/format";
import { DEFAULT_OPERATION, OPERATION_ROWS } from "../../domain/operationSettings";
import { useInputs } from "../../state/inputsStore";
import { editOperation, tryOrder } from "../../state/operation/order";
import { DataTable } from "../kit/DataTable";
import { Slider } from "../kit/Slider";

function TradeOffs({ orderAt }: { orderAt: number }): ReactElement | null {
  // Without the operation's settings, so that dragging the threshold works none of this out again.
  const inputs = useDeferredValue(
    useInputs(useShallow((state) => ({ ...state.inputs, operation: DEFAULT_OPERATION }))),
  );
  const rows = useMemo(() => (tryOrder(inputs).order ? tradeOffsOf(inputs) : null), [inputs]);
  if (!rows) return null;
  return (
    <div className="trade-offs">
      <DataTable<(typeof rows)[number]>
        label="Expected patients at other thresholds"
        rows={rows}
        columns={[
          { title: "At", text: (row) => formatPercent(row.orderAt) },
          figure({ title: "Sites out" }, (row) => row.sites, formatCount),
          figure({ title: "Moved, but dry" }, (row) => row.movedButDry, formatExpected),
          figure({ title: "Caught" }, (row) => row.caught, formatExpected),
        ]}
        onSelect={(row) => editOperation({ orderAt: row.orderAt })}
        isSelected={(row) => row.orderAt === orderAt}
      />
      <p className="hint">Expected patients, over all scenarios.</p>
    </div>
  );
}

/** The chance at which a site is ordered out, with what other chances would give. */
export function Threshold(): ReactElement {
  const { orderAt, forScenario } = useInputs(({ inputs }) => inputs.operation);
  return (
    <>
      <Slider
        label={OPERATION_ROWS.orderAt.label}
        unit="%"
        value={Number((100 * orderAt).toFixed(4))}
        min={1}
        max={100}
        limits={{ min: 0, max: 100 }}
        disabled={forScenario !== null}
        onChange={(percent) => editOperation({ orderAt: percent / 100 })}
      />
      {forScenario === null ? (
        <TradeOffs orderAt={orderAt} />
      ) : (
        <p className="hint">The order is for one scenario, so the threshold has no effect.</p>
      )}
    </>
  );
}
