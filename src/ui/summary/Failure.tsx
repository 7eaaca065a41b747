import type { ReactElement } from "react";
import { useStore } from "zustand";
import { undo, useInputs } from "../../state/inputsStore";
import { planAgain } from "../../state/planning";
import { usePlanState, useResult } from "../../state/resultStore";
import { Button } from "../kit/Button";
import { Notice } from "../kit/Notice";

/** Why the present inputs gave no plan, with the two ways out. */
export function Failure(): ReactElement | null {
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
