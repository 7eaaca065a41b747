import type { ReactElement } from "react";
import { decisionOf } from "../../analysis/decision";
import { costGap } from "../../domain/plan";
import { usePlanState, useResult } from "../../state/resultStore";
import { Failure } from "./Failure";
import { PlanStatus } from "./PlanStatus";
import "./decision.css";

/** The first thing to read. It stays at the top while the tables scroll. */
export function DecisionBar(): ReactElement {
  const solved = useResult((result) => result.solved);
  const failed = useResult((result) => result.failure !== null);
  const state = usePlanState();
  const decision = solved && decisionOf(solved);
  const sentence = decision?.sentence ?? (failed ? "No plan yet." : "Making the first plan…");
  return (
    <section className="decision-bar" aria-label="Decision">
      <h2 className="decision" data-plan-state={state} data-plan-gap={solved ? costGap(solved.plan) : undefined}>
        {decision ? (
          <>
            <span>{decision.open}</span> <span>{decision.station}</span>
          </>
        ) : (
          sentence
        )}
      </h2>
      <PlanStatus solved={solved} state={state} />
      {/* Spoken once a plan is final, not for each one on the way. */}
      <p className="visually-hidden" role="status">
        {state === "final" && `${sentence}${solved?.plan.status === "shortfall" ? " Patients are left behind." : ""}`}
      </p>
      <Failure />
    </section>
  );
}
