import type { ReactElement } from "react";
import { undecidedOf } from "../../analysis/operation/orderFigures";
import { draftSentence } from "../../analysis/operation/timetableWords";
import { sitesAndPatients, withVerdict } from "../../analysis/operation/verdictWords";
import { minutesBetween } from "../../domain/timetableClock";
import { useInputs } from "../../state/inputsStore";
import { useInForce } from "../../state/operation/inForce";
import { issueTimetable } from "../../state/operation/issuing";
import { setExerciseTime, useNow } from "../../state/operation/record";
import { useVerdicts } from "../../state/operation/verdicts";
import { describeYard } from "../../storm/yards";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import { useYards, YardDecisions } from "../order/Yards";
import { StartField } from "./StartField";
import { Undecided } from "./Undecided";

const RECENT_MINUTES = 15;

export function IssueDialog({ onClose }: { onClose(): void }): ReactElement {
  const { timetabled, state, problem } = useInForce();
  const { order } = useVerdicts();
  const waiting = order ? withVerdict(order, "wait") : [];
  const start = useInputs(({ inputs }) => inputs.operation.start);
  const now = useNow();
  const undecided = order ? undecidedOf(order).length : 0;
  const draft = state === "final" ? timetabled : null;
  const yards = useYards(timetabled?.timetable.stations).filter((yard) => yard.undecided);
  const ruledOut = draft?.inputs.sites.find(
    ({ id, forced }) => forced === "closed" && draft.timetable.stations.some((area) => area.id === id),
  );
  const isHeld = ruledOut !== undefined || start === null || undecided + yards.length > 0;
  const issue = (): void => {
    if (draft) issueTimetable(draft);
    onClose();
  };
  return (
    <Dialog
      title="Issue the timetable"
      description="From then on it changes only when you plan again and accept the changed orders."
      onClose={onClose}
      action={{ label: "Issue", disabled: isHeld || !draft?.timetable.vehicles.length, onClick: issue }}
    >
      <Undecided sites={undecided} />
      <YardDecisions yards={yards} />
      {ruledOut && (
        <Notice tone="danger">
          {ruledOut.name} is ruled out, and vehicles still stage there. Import a roster that moves them, or press Undo.
        </Notice>
      )}
      <StartField />
      {start === null && <Notice tone="warning">Set the start, so that every time is a clock time.</Notice>}
      {start !== null && minutesBetween(start, now) > RECENT_MINUTES && (
        <Notice tone="warning">
          That start has passed, so runs will at once be presumed to have been made.{" "}
          <Button variant="link" onClick={() => setExerciseTime(start)}>
            This is an exercise: set the clock to the start
          </Button>
        </Notice>
      )}
      {waiting.length > 0 && (
        <Notice tone="warning">
          {sitesAndPatients(waiting)}, could wait for a later advisory. Issuing tells them to go.
        </Notice>
      )}
      <div role="status">
        <Notice tone={problem || draft?.timetable.status === "shortfall" ? "warning" : "accent"}>
          <strong>{problem ?? (draft ? draftSentence(draft) : "Making the timetable…")}</strong>
        </Notice>
      </div>
      {draft?.timetable.warnings
        .filter((warning) => !yards.map(describeYard).includes(warning))
        .map((warning) => (
          <p key={warning} className="hint">
            {warning}
          </p>
        ))}
    </Dialog>
  );
}
