import { memo, type ReactElement } from "react";
import { headlineOf } from "../../analysis/headline";
import type { Solved } from "../../domain/inputs";
import { usePlanState, useResult } from "../../state/resultStore";
import { Contained } from "../kit/Contained";
import { Alerts } from "./Alerts";
import { Caveats } from "./Caveats";
import { Figures } from "./Figures";
import "./summary.css";

const PlanSummary = memo(function PlanSummary({ solved }: { solved: Solved }): ReactElement {
  const headline = headlineOf(solved);
  return (
    <>
      <Figures solved={solved} headline={headline} />
      <Caveats solved={solved} />
      <Alerts solved={solved} headline={headline} />
    </>
  );
});

/** The headline figures, what they rest on, and anything that needs attention. */
export function Summary(): ReactElement {
  const solved = useResult((result) => result.solved);
  const stale = usePlanState() === "stale";
  return (
    <section className="summary" aria-label="Headline figures" data-stale={stale || undefined}>
      <Contained name="The summary">{solved && <PlanSummary solved={solved} />}</Contained>
    </section>
  );
}
