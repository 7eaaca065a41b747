import { lazy, memo, type ReactElement, Suspense } from "react";
import { decisionOf, describeQuality } from "../../analysis/decision";
import { headlineOf, PLAN_LABEL } from "../../analysis/headline";
import type { Solved } from "../../domain/inputs";
import { usePlanState, useResult } from "../../state/resultStore";
import { threatHeadline } from "../briefing/headlines";
import { Term } from "../kit/Term";
import { Caveats } from "./Caveats";
import { Alerts, Figures } from "./Figures";
import { HeadlineBar } from "./HeadlineBar";
import "./summary.css";

const Enough = lazy(() => import("./Answers").then((loaded) => ({ default: loaded.Enough })));

const PlanSummary = memo(function PlanSummary({ solved }: { solved: Solved }): ReactElement {
  const headline = headlineOf(solved);
  return (
    <>
      <Figures solved={solved} headline={headline} />
      <Caveats solved={solved}>
        <Term name="gap">{describeQuality(solved)}</Term>
      </Caveats>
      <Alerts solved={solved} headline={headline} />
    </>
  );
});

/** The decision, its figures, what they rest on, and anything that needs attention. */
export function PlanHeadline(): ReactElement {
  const solved = useResult((result) => result.solved);
  const stale = usePlanState() === "stale";
  const decision = solved && decisionOf(solved);
  return (
    <>
      <HeadlineBar label={PLAN_LABEL} lines={decision && [decision.open, decision.station]}>
        <Suspense>{solved && <Enough />}</Suspense>
      </HeadlineBar>
      <section className="summary" aria-label="Headline figures" data-stale={stale || undefined}>
        {solved && <PlanSummary solved={solved} />}
      </section>
    </>
  );
}

export function StormHeadline(): ReactElement {
  const solved = useResult((result) => result.solved);
  return (
    <>
      <HeadlineBar lines={solved && [threatHeadline(solved)]} />
      {solved && <Caveats solved={solved} />}
    </>
  );
}
