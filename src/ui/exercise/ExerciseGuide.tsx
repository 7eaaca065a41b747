import type { ReactElement } from "react";
import type { Inputs } from "../../domain/inputs";
import type { Operation } from "../../domain/operation";
import { mostOf } from "../../domain/sums";
import { instantAt, minutesBetween } from "../../domain/timetableClock";
import type { OperationState } from "../../operation/state";
import { EXERCISE_TIMES, leaveExercise } from "../../state/exercise";
import { useInputs } from "../../state/inputsStore";
import { useInbox } from "../../state/operation/inbox";
import { presentState, setExerciseTime, useOperation, useRecord } from "../../state/operation/record";
import { announce } from "../../state/saving/store";
import { useView } from "../../state/viewStore";
import { batchOfFiles } from "../import/droppedFiles";
import { importFiles } from "../import/ImportButton";
import { Button } from "../kit/Button";

const CALL_AFTER_MINUTES = 20;

interface Task {
  text: string;
  button?: { label: string; act: () => void };
  isDone: (inputs: Inputs, record: Operation, state: OperationState | null) => boolean;
}

/** Through the ordinary import, with its preview, as the planner's own file would go. */
function openFile(name: string): void {
  importFiles(async (most) => {
    const response = await fetch(`./exercise/${name}`);
    if (!response.ok) throw new Error(`The exercise's file ${name} could not be loaded. Reload the page.`);
    return batchOfFiles([new File([await response.blob()], name)])(most);
  });
}

/** The clock never goes back. */
function moveClockTo(minutes: number): void {
  const state = presentState();
  if (state && minutes > state.now) setExerciseTime(instantAt(state.issue.start, Math.ceil(minutes)));
  useView.setState({ step: "operation" });
}

/** The fullest load that is on the road a little later breaks down. The message is left in the box, to be entered. */
function takeTheCall(): void {
  const { now = 0, runs = [] } = presentState() ?? {};
  const coming = runs.filter(({ stage, unloads }) => stage !== "failed" && unloads > now + CALL_AFTER_MINUTES);
  const soon = coming.filter(({ departs }) => departs < now + CALL_AFTER_MINUTES);
  const [run] = soon.length > 0 ? soon.sort((a, b) => b.patients - a.patients) : coming;
  if (!run) return;
  moveClockTo(Math.max(now + CALL_AFTER_MINUTES, run.departs + 1));
  useInbox.setState({ typed: `${run.team}: ${run.vehicle} has broken down with ${run.patients} aboard` });
}

function waitForRelief(): void {
  const relief = presentState()?.stranded.flatMap((load) => load.relief) ?? [];
  moveClockTo(mostOf(relief, (run) => run.departs));
}

const has = ({ reports }: Operation, ...kinds: string[]): boolean => reports.some(({ kind }) => kinds.includes(kind));

const TASKS: Task[] = [
  {
    text: "A hurricane is four days away. Read its advisory, and accept the chances that it proposes.",
    button: { label: "Open the advisory", act: () => openFile("1-advisory.txt") },
    isDone: ({ advisory }) => advisory !== null,
  },
  {
    text: "The hospitals have reported their patients and free beds.",
    button: { label: "Open the bed poll", act: () => openFile("2-bed-poll.csv") },
    isDone: ({ sites }) => sites.some((site) => site.role !== "staging" && !site.countsAssumed),
  },
  {
    text: "Read the Plan. The staging manager then lists the vehicles that have come.",
    button: { label: "Open the roster", act: () => openFile("roster.csv") },
    isDone: (_, record, state) => has(record, "unit") || state !== null,
  },
  {
    text: "Under Order, decide for the sites that are not assessed. Under Operation, decide for the staging area at risk, and issue the timetable.",
    isDone: (_, __, state) => state !== null,
  },
  {
    text: "Three hours in, a receiver closes. A hospital corrects its count of everybody, with those who have left.",
    button: {
      label: "Open the later poll",
      act: () => {
        moveClockTo(minutesBetween(EXERCISE_TIMES.start, EXERCISE_TIMES.laterPoll));
        openFile("3-later-poll.csv");
      },
    },
    isDone: (_, record, state) => has(record, "total", "waiting") || state?.issue.number !== 1,
  },
  {
    text: "All runs so far have kept their times, so confirm them. Then plan again from now, and accept the orders.",
    isDone: (_, __, state) => state?.issue.number !== 1,
  },
  {
    text: "A team calls in. Its message goes into the box above: check how it is understood, and enter it.",
    button: { label: "Take the call", act: takeTheCall },
    isDone: (_, __, state) => state?.stranded.length !== 0,
  },
  {
    text: "The stranded patients stay on top of the screen. Plan their relief, and accept the orders.",
    isDone: (_, __, state) =>
      state?.stranded.every(({ remaining, relief }) => remaining === 0 || relief.length > 0) ?? true,
  },
  {
    text: "Wait for the relief. Then say, at the top of the screen, that it has them.",
    button: { label: "Move the clock on", act: waitForRelief },
    isDone: (_, __, state) => state?.stranded.every(({ remaining }) => remaining === 0) ?? true,
  },
  { text: "Print the new timetable from Export. That ends the exercise.", isDone: () => false },
];

/** The next thing to do in the exercise. It follows from the work on screen, so it survives a reload. */
export default function ExerciseGuide(): ReactElement {
  const record = useRecord((store) => store.record);
  const state = useOperation();
  const at = useInputs(({ inputs }) => TASKS.findIndex((task) => !task.isDone(inputs, record, state)));
  const { text, button } = TASKS[at];
  const leave = (): Promise<void> =>
    leaveExercise().then(
      () => announce("news", "The exercise is closed. It and any earlier work are listed under Save."),
      (error: Error) => announce("problem", error.message),
    );
  return (
    <section className="controls-foot tone-accent" aria-label="Exercise">
      <p aria-live="polite">
        <strong>
          Exercise, {at + 1} of {TASKS.length}.
        </strong>{" "}
        {text}
      </p>
      <div className="row">
        {button && (
          <Button small variant="primary" onClick={button.act}>
            {button.label}
          </Button>
        )}
        <Button small variant="quiet" aria-label="Leave the exercise" onClick={leave}>
          Leave
        </Button>
      </div>
    </section>
  );
}
