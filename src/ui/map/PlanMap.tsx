import type { ReactElement } from "react";
import { useInputs } from "../../state/inputsStore";

export default function PlanMap(): ReactElement {
  const sites = useInputs((state) => state.inputs.sites);
  return <section aria-label="Map">{sites.length} sites</section>;
}
