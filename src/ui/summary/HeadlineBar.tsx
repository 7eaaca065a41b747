import type { ReactElement, ReactNode } from "react";
import { useStore } from "zustand";
import { costGap } from "../../domain/plan";
import { ROUTING } from "../../roads/roadSummary";
import { editInputs, undo, useInputs } from "../../state/inputsStore";
import { planAgain, stopImproving } from "../../state/planning";
import { type PlanState, usePlanState, useResult } from "../../state/resultStore";
import { Button } from "../kit/Button";
import { Badge, Notice } from "../kit/Notice";
import "./decision.css";

interface HeadlineBarProps {
  /** One or two sentences; null until there is a plan. */
  lines: string[] | null;
  /** With a label the lines are quieter, and what stands beside them leads. */
  label?: string;
  children?: ReactNode;
  /** The lines do not come from the plan, so they are not out of date when it is. */
  standsAlone?: boolean;
}

function Progress(): ReactElement | null {
  const progress = useResult((result) => result.progress);
  const planned = useResult((result) => result.solved?.inputs);
  if (progress === null) return null;
  return (
    <>
      <span className="spinner" aria-hidden />
      <span className="plan-message">{progress}</span>
      {planned && progress.startsWith(ROUTING) && (
        <Button variant="link" onClick={() => editInputs(planned)}>
          Cancel the change
        </Button>
      )}
    </>
  );
}

function PlanProgress({ state }: { state: PlanState }): ReactElement {
  return (
    <p className="plan-progress">
      {state === "stale" && <Badge tone="warning">Out of date</Badge>}
      <Progress />
      {state === "improving" && (
        <Button variant="link" className="plan-stop" onClick={stopImproving}>
          Keep this plan
        </Button>
      )}
    </p>
  );
}

/** Why the present inputs gave no plan, with the two ways out. */
function Failure(): ReactElement | null {
  const message = useResult((result) => result.failure?.message);
  const canUndo = useStore(useInputs.temporal, (history) => history.pastStates.length > 0);
  const hasPlan = usePlanState() === "final";
  if (message === undefined) return null;
  return (
    <Notice tone="danger">
      <div className="row">
        <p className="notice-text">
          <strong>{hasPlan ? "The search ended early." : "No plan for these inputs."}</strong> {message}
        </p>
        {canUndo && (
          <Button small onClick={undo}>
            Undo the change
          </Button>
        )}
        <Button small onClick={planAgain}>
          Try again
        </Button>
      </div>
    </Notice>
  );
}

/** The first thing to read in each step, beside what the planner is doing. */
export function HeadlineBar({ lines, label, children, standsAlone }: HeadlineBarProps): ReactElement {
  const solved = useResult((result) => result.solved);
  const failed = useResult((result) => result.failure !== null);
  const state = usePlanState();
  const shown = lines ?? [failed ? "No plan yet." : "Making the first plan…"];
  return (
    <section className={label ? "decision-bar decision-labelled" : "decision-bar"} aria-label="Decision">
      {label && (
        <div className="decision-label">
          {label} <PlanProgress state={state} />
        </div>
      )}
      <h2
        className={standsAlone ? "decision decision-alone" : "decision"}
        data-plan-state={state}
        data-plan-gap={solved ? costGap(solved.plan) : undefined}
      >
        {shown.map((line) => (
          <span key={line}>{line} </span>
        ))}
      </h2>
      <div className="plan-status">
        {children}
        {!standsAlone && !label && <PlanProgress state={state} />}
      </div>
      {/* Spoken once a plan is final, not for each one on the way. */}
      <p className="visually-hidden" role="status">
        {state === "final" &&
          [...shown, solved?.plan.status === "shortfall" ? "The plan falls short in some scenario." : ""]
            .join(" ")
            .trim()}
      </p>
      <Failure />
    </section>
  );
}
