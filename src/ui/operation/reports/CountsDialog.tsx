import type { ReactElement } from "react";
import { totalOf } from "../../../domain/counts";
import { countOf, formatCount } from "../../../domain/format";
import type { Fact } from "../../../domain/report";
import { countFacts } from "../../../operation/facts";
import { sumOfLedger } from "../../../operation/ledger";
import { describeFact } from "../../../operation/log";
import { type OperationState, stateOf } from "../../../operation/state";
import { useInputs } from "../../../state/inputsStore";
import type { Counted } from "../../../state/operation/inbox";
import { recordWith, report } from "../../../state/operation/reports";
import { announce } from "../../../state/saving/store";
import { useView } from "../../../state/viewStore";
import { Button } from "../../kit/Button";
import { Dialog } from "../../kit/Dialog";
import { Sentences } from "../Sentences";
import type { Reporting } from "./ReportDialog";

const MEANINGS = [
  { meaning: "inside", label: "Those still inside", more: "and the beds that are free now" },
  { meaning: "whole", label: "Everybody, with those who have left", more: "and all beds, with those filled so far" },
] as const;

const MOST_LINES = 6;
const DISCARD = "Discard them";

function effectOf(state: OperationState, facts: Fact[]): string {
  const [was, is] = [state, stateOf(recordWith(facts), state.now) ?? state].map(
    ({ ledger }) => sumOfLedger(ledger).patients,
  );
  const change =
    is === was ? "as before" : `${formatCount(Math.abs(is - was))} ${is > was ? "more" : "fewer"} than before`;
  return `That makes ${countOf(is, "patient")} in all, ${change}.`;
}

/** A count during an operation can mean two things, and the wrong one would cancel patients. Neither is the default. */
export function CountsDialog({ state, counted, onClose }: Reporting & { counted: Counted }): ReactElement {
  const inputs = useInputs((store) => store.inputs);
  const isShut = ({ id, role, counts }: Counted["sites"][number]): boolean =>
    role === "receiving" && counted.closed.includes(id) && totalOf(counts) === 0;
  const closures = counted.sites.filter(isShut).map(({ id }): Fact => ({ kind: "closed", subject: id, at: state.now }));
  const open = counted.sites.filter((site) => !isShut(site));
  const enter = (facts: Fact[]): void => {
    report(facts);
    if (useView.getState().step !== "operation")
      announce(
        "news",
        `Entered ${countOf(facts.length, "report")}. The table of sites keeps the counts that were issued.`,
      );
    onClose();
  };
  const lines = (facts: Fact[]): string[] => facts.map((fact) => describeFact(fact, inputs));
  const answers = MEANINGS.map((each) => ({
    ...each,
    facts: countFacts(state, open, each.meaning, inputs.settings.classes),
  }));
  const hasCounts = answers[0].facts.length > 0;
  return (
    <Dialog
      wide
      title={hasCounts ? "Whom do these counts include?" : "Enter these reports"}
      description="The operation is under way, so they are entered as reports, which Undo does not reach."
      onClose={onClose}
      footer={hasCounts && <Button onClick={onClose}>{DISCARD}</Button>}
      action={hasCounts ? undefined : { label: "Enter", cancel: DISCARD, onClick: () => enter(closures) }}
    >
      {closures.length > 0 && <Sentences lines={lines(closures)} />}
      {hasCounts && (
        <div className="side-by-side">
          {answers.map(({ meaning, label, more, facts }) => (
            <section key={meaning} className="card stack count-meaning" aria-label={label}>
              <Button onClick={() => enter([...closures, ...facts])}>{label}</Button>
              <p className="hint">…{more}.</p>
              <strong>{effectOf(state, facts)}</strong>
              <Sentences lines={lines(facts)} most={MOST_LINES} />
            </section>
          ))}
        </div>
      )}
    </Dialog>
  );
}
