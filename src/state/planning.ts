import { describeFailure } from "../domain/inputError";
import type { Inputs, Solved } from "../domain/inputs";
import { roadsKey } from "../roads/roadMatrix";
import type { Solve } from "../worker/solving";
import { useInputs } from "./inputsStore";
import { NewestJob } from "./newestJob";
import { useResult } from "./resultStore";

/**
 * A slider sends edits faster than plans can be made. Were each to cancel the last at once, no plan would show until
 * the hand stopped, so a solve gets this long to give its first plan.
 */
export const FIRST_PLAN_GRACE_MILLISECONDS = 80;

const job = new NewestJob();
let solve: Solve | null = null;
/** Set while the solve has its grace. */
let grace: ReturnType<typeof setTimeout> | undefined;

const presentInputs = (): Inputs => useInputs.getState().inputs;

const STOPPED = "The planner stopped unexpectedly, and your inputs are intact.";

function dropGrace(): void {
  clearTimeout(grace);
  grace = undefined;
}

function cancelRun(): void {
  dropGrace();
  job.cancel();
}

/** Plans for the present inputs, in place of whatever is being planned. */
export function planAgain(): void {
  const [solver, inputs] = [solve, presentInputs()];
  if (!solver) return;
  // An edit that came within the grace is planned next.
  const endGrace = (): void => {
    dropGrace();
    if (presentInputs() !== inputs) planAgain();
  };
  const show = (solved: Solved): void => {
    useResult.setState({ solved: solved.inputs === inputs ? solved : { ...solved, inputs } });
    endGrace();
  };
  cancelRun();
  grace = setTimeout(endGrace, FIRST_PLAN_GRACE_MILLISECONDS);
  useResult.setState({ progress: "Planning", failure: null });
  job.start(
    ({ signal, ifNewest }) => {
      const onProgress = ifNewest((progress: string) => useResult.setState({ progress }));
      return solver(inputs, { signal, onPlan: ifNewest(show), onProgress });
    },
    (ending) => {
      if ("result" in ending) show(ending.result);
      else endGrace();
      const failure = "error" in ending ? { inputs, message: describeFailure(ending.error, STOPPED) } : null;
      if (!job.isRunning) useResult.setState({ progress: null, failure });
    },
  );
}

/** Ends the search and keeps the best plan so far, with its honest gap. */
export function stopImproving(): void {
  if (useResult.getState().solved?.inputs !== presentInputs()) return;
  cancelRun();
  useResult.setState({ progress: null });
}

function giveSamePlan(a: Inputs, b: Inputs): boolean {
  // The timetable's start moves a closure that is set by the clock.
  if (roadsKey(a) !== roadsKey(b)) return false;
  return (Object.keys(a) as (keyof Inputs)[]).every(
    (key) => key === "incident" || key === "operation" || a[key] === b[key],
  );
}

function onEdit({ inputs }: { inputs: Inputs }, before: { inputs: Inputs }): void {
  const { solved, failure } = useResult.getState();
  if (grace !== undefined || (inputs === before.inputs && job.isRunning)) return;
  if (!job.isRunning && !failure && solved && giveSamePlan(solved.inputs, inputs)) {
    useResult.setState({ solved: { ...solved, inputs } });
  } else planAgain();
}

/** Plans now and after every edit, until the function returned is called. */
export function keepPlanned(solver: Solve): () => void {
  solve = solver;
  const unsubscribe = useInputs.subscribe(onEdit);
  planAgain();
  return () => {
    unsubscribe();
    cancelRun();
    solve = null;
  };
}
