import type { ReactElement } from "react";
import { scenarioOptions } from "../../analysis/scenarioView";
import { useInputs } from "../../state/inputsStore";
import { editOperation } from "../../state/operation/order";
import { useResult } from "../../state/resultStore";
import { Section } from "../controls/Section";
import { SelectField } from "../kit/SelectField";
import { NowControl } from "../operation/NowControl";
import { OperationFields } from "../operation/OperationFields";
import { ZoneOrders } from "../zones/ZoneControls";
import { Threshold } from "./Threshold";
import "./order.css";

function ScenarioChoice(): ReactElement {
  const chosen = useInputs(({ inputs }) => inputs.operation.forScenario);
  const options = scenarioOptions(
    useResult(({ solved }) => solved),
    "No single scenario: use the threshold",
  );
  if (chosen !== null && !options.some(({ value }) => value === chosen)) options.push({ value: chosen, label: chosen });
  return (
    <SelectField
      label="Order out the sites that flood in"
      value={chosen ?? ""}
      options={options}
      onChange={(id) => editOperation({ forScenario: id || null })}
    />
  );
}

export default function OrderControls(): ReactElement {
  return (
    <>
      <section className="control-group" aria-label="The order">
        <h2>The order</h2>
        <Threshold />
        <OperationFields group="Order" />
        <div className="more-assumptions">
          <ZoneOrders />
          <Section title="Order for one scenario" values={({ operation }) => operation.forScenario}>
            <ScenarioChoice />
          </Section>
        </div>
      </section>
      <section className="control-group more-assumptions" aria-label="The countdown">
        <h2>The countdown</h2>
        <OperationFields group="Countdown" />
        <NowControl />
      </section>
    </>
  );
}
