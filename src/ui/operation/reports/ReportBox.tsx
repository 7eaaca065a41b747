import { type KeyboardEvent, type ReactElement, useId, useMemo, useState } from "react";
import { indexOf } from "../../../analysis/operation/timetableIndex";
import { countOf } from "../../../domain/format";
import { unlessBadInput } from "../../../domain/inputError";
import { type Fact, idOf } from "../../../domain/report";
import { readMessages } from "../../../import/reports/readReports";
import { confirmationsUpToNow } from "../../../operation/facts";
import { isStruck } from "../../../operation/record";
import type { OperationState } from "../../../operation/state";
import { useInputs } from "../../../state/inputsStore";
import { useInbox } from "../../../state/operation/inbox";
import { useRecord } from "../../../state/operation/record";
import { report, toggleStruck } from "../../../state/operation/reports";
import { Button } from "../../kit/Button";
import { Term } from "../../kit/Term";
import { Sentences } from "../Sentences";
import { Doubt, echoOf, ReadingsDialog } from "./Readings";

function examplesFor({ issue, runs }: OperationState): string[] {
  const { nameOf } = indexOf(issue);
  if (runs.length === 0) return [];
  const [{ id, vehicle, pickup, dropoff }] = runs;
  const [site, receiver] = [pickup, dropoff].map(nameOf);
  return [
    `42 have left ${site}`,
    `3 critical still inside ${site}`,
    `${receiver} has received 30`,
    `${receiver} closed (or open, or must be emptied)`,
    `${id} arrived with 18 at 14:05`,
    `${vehicle} down (or drives on, 40 min late, repaired, due 18:00, sent home)`,
    "Staging: note: fuel is short",
    "A few words of a name are enough. To say who gave a report, begin with their name and a colon. You can paste many messages, or rows of a spreadsheet.",
  ];
}

const setTyped = (typed: string): void => useInbox.setState({ typed });

/** The one way in for words: a typed line, or a paste of many. Nothing is entered before it has been echoed. */
export function ReportBox({ state }: { state: OperationState }): ReactElement {
  const id = useId();
  const typed = useInbox((inbox) => inbox.typed);
  const inputs = useInputs((store) => store.inputs);
  const operation = useRecord(({ record }) => record);
  const [checking, setChecking] = useState(false);
  const [last, setLast] = useState<{ text: string; ids: string[] } | null>(null);
  const readings = useMemo(
    () =>
      unlessBadInput(
        () => readMessages(typed, { state, inputs, operation }),
        (problem) => [{ line: 1, text: typed, facts: [], problem }],
      ),
    [typed, state, inputs, operation],
  );
  const one = readings.length === 1 ? readings[0] : null;

  const enter = (facts: Fact[], text: string): void => {
    report(facts);
    setLast({ text, ids: facts.map(idOf) });
  };
  const enterLine = (facts: Fact[]): void => {
    enter(facts, `Entered. ${echoOf(facts, state)}`);
    setTyped("");
  };
  const submit = (): void => {
    if (one && one.facts.length > 0) enterLine(one.facts);
    else setChecking(readings.length > 1);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    submit();
  };
  const keepRest = (entered: number[]): void => {
    const rest = typed.split(/\r\n?|\n/).filter((_, index) => !entered.includes(index + 1));
    setTyped(entered.length === readings.length ? "" : rest.join("\n").trim());
    setLast({ text: `Entered ${countOf(entered.length, "line")}. The log lists each.`, ids: [] });
    setChecking(false);
  };
  const presumed = useMemo(() => confirmationsUpToNow(state), [state]);
  const runs = countOf(new Set(presumed.map(({ subject }) => subject)).size, "run");
  const standing = last?.ids.filter((each) => !isStruck(operation, each)) ?? [];
  return (
    <>
      <div className="field field-stacked">
        <div className="row report-label">
          <label className="field-label" htmlFor={id}>
            Type or paste reports
          </label>
          <Term explanation={<Sentences lines={examplesFor(state)} />}>Examples</Term>
        </div>
        <textarea
          id={id}
          rows={2}
          className="report-box"
          placeholder="42 have left Mercy"
          spellCheck={false}
          aria-describedby={`${id}-echo`}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onPaste={(event) => setChecking(/\S\s*[\r\n]\s*\S/.test(event.clipboardData.getData("text")))}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id={`${id}-echo`} className="report-echo hint" role="status">
        {one?.problem !== undefined ? (
          <Doubt reading={one} onChoose={enterLine} />
        ) : readings.length > 0 ? (
          <>
            {one && one.facts.length > 0 && <strong>{echoOf(one.facts, state)} </strong>}
            <Button small onClick={submit}>
              {one ? "Enter" : `Check ${countOf(readings.length, "line")}…`}
            </Button>
          </>
        ) : last && last.ids.length > 0 && standing.length === 0 ? (
          "Struck out."
        ) : (
          <>
            {last?.text}{" "}
            {standing.length > 0 && (
              <Button variant="link" onClick={() => toggleStruck(...standing)}>
                Strike out
              </Button>
            )}
          </>
        )}
      </div>
      {presumed.length > 0 && (
        <Button
          small
          title="Only if you have word that they kept their times."
          onClick={() => enter(presumed, `Confirmed ${runs} as on time.`)}
        >
          Confirm {runs} as on time
        </Button>
      )}
      {checking && readings.length > 1 && (
        <ReadingsDialog
          title="Check the reports"
          {...{ state, readings }}
          rest="What is left stays in the box, where you can correct it."
          onEntered={keepRest}
          onClose={() => setChecking(false)}
        />
      )}
    </>
  );
}
