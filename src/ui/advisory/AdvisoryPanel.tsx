import { lazy, type ReactElement, Suspense, useEffect, useRef } from "react";
import { editInputs, useInputs } from "../../state/inputsStore";
import { formatLocalTime } from "../../storm/localTime";
import { Button } from "../kit/Button";
import { PlanDeadline } from "./PlanDeadline";
import { proposeAdvisory, useAdvisoryDialog } from "./proposal";
import "./advisory.css";

const AdvisoryDialog = lazy(() => import("./AdvisoryDialog"));

export function AdvisoryPanel(): ReactElement {
  const advisory = useInputs(({ inputs }) => inputs.advisory);
  const timeZone = useInputs(({ inputs }) => inputs.incident.timeZone);
  const showing = useAdvisoryDialog((state) => state.showing);
  const pasteButton = useRef<HTMLButtonElement>(null);
  const open = showing !== null;
  // What opened the proposal was in another dialog, and is gone by the time that it closes.
  useEffect(() => (open ? () => pasteButton.current?.focus() : undefined), [open]);
  return (
    <section className="stack advisory-panel" aria-label="Forecast advisory">
      {advisory && (
        <>
          <div>
            <h3>
              {advisory.stormName}, advisory {advisory.number}
            </h3>
            <p className="hint">Issued {formatLocalTime(advisory.issued, timeZone)}</p>
          </div>
          <PlanDeadline />
          <div className="row">
            <Button small onClick={() => proposeAdvisory(advisory)}>
              Review the proposal
            </Button>
            <Button small onClick={() => editInputs({ advisory: null })}>
              Remove advisory
            </Button>
          </div>
        </>
      )}
      <Button small ref={pasteButton} onClick={() => useAdvisoryDialog.setState({ showing: "paste" })}>
        {advisory ? "Paste a newer advisory" : "Paste a forecast advisory"}
      </Button>
      <Suspense>{showing && <AdvisoryDialog showing={showing} />}</Suspense>
    </section>
  );
}
