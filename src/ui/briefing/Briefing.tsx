import type { ReactElement } from "react";
import PlanMap from "../map/PlanMap";
import { endBriefing } from "./startBriefing";

export default function Briefing(): ReactElement {
  return (
    <div role="dialog" aria-label="Briefing" style={{ position: "fixed", inset: 0, zIndex: 40 }}>
      <button type="button" onClick={endBriefing}>
        End briefing
      </button>
      <PlanMap />
    </div>
  );
}
