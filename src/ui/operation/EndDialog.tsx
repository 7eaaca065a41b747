import { type ReactElement, useState } from "react";
import { ledgerEquation } from "../../analysis/operation/timetableWords";
import { countOf } from "../../domain/format";
import { endingOf } from "../../operation/facts";
import { sumOfLedger } from "../../operation/ledger";
import { report } from "../../state/operation/reports";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import type { Reporting } from "./reports/ReportDialog";

/** With patients unaccounted for, it ends only on the coordinator's written word. */
export function EndDialog({ state, onClose }: Reporting): ReactElement {
  const [word, setWord] = useState("");
  const sum = sumOfLedger(state.ledger);
  const missing = sum.patients - sum.arrived;
  const end = (): void => {
    report([endingOf(state, word)]);
    onClose();
  };
  return (
    <Dialog
      title="End the operation"
      description={`${ledgerEquation(sum)}.`}
      onClose={onClose}
      action={{
        label: missing > 0 ? "End it all the same" : "End it",
        disabled: missing > 0 && word.trim() === "",
        onClick: end,
      }}
    >
      {missing > 0 ? (
        <>
          <Notice tone="danger">
            <strong>{countOf(missing, "patient is", "patients are")} not accounted for.</strong> Nobody has confirmed
            their arrival. Progress lists them by site.
          </Notice>
          <label className="field field-stacked">
            To end it without them, say why, for the log
            <input type="text" value={word} onChange={(event) => setWord(event.target.value)} />
          </label>
        </>
      ) : (
        <p>Every patient is confirmed to have arrived.</p>
      )}
    </Dialog>
  );
}
