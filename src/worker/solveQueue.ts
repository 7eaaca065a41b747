import { InputError, isInputError } from "../domain/inputError";
import type { Inputs, Solved } from "../domain/inputs";
import type { Plan } from "../domain/plan";
import type { RoadMatrix } from "../domain/travel";
import { roadMatrixFrom } from "../roads/roadMatrix";
import { roadWarnings } from "../roads/roadWarnings";
import type { Answer } from "./planningEndpoint";
import { PlanningThreads, type SpawnThread } from "./planningThreads";
import type { SolveOptions } from "./solving";

/** A thread that has not dropped superseded work by then is ended, which needs no shared memory. */
const CANCEL_GRACE_MS = 180;
/** How long past a time limit a thread has to hand in its plan before the last one reported is used. */
const TIME_LIMIT_GRACE_MS = 300;
/**
 * Job workers start once a solve has lasted this long. A new thread spends its first second compiling, and on two cores that
 * slows a small case down.
 */
const JOB_WORKER_DELAY_MS = { late: 1500, soon: 200 };
const MANY_SITES = 500;

export interface QueueOptions extends SolveOptions {
  saved?: Plan;
}

/** On an abort, asks the threads to drop the work, and ends them if they do not. */
async function untilCancelled<Result>(
  threads: PlanningThreads,
  signal: AbortSignal | undefined,
  work: Promise<Result>,
): Promise<Result> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => {
    threads.cancel();
    timer = setTimeout(() => threads.end("The solve was superseded."), CANCEL_GRACE_MS);
  };
  signal?.addEventListener("abort", cancel);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", cancel);
  }
}

/** Runs solves one after another and replaces its threads when they crash or will not stop. */
export class SolveQueue {
  private threads: PlanningThreads | null = null;
  private lastId = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly spawn: SpawnThread,
    private readonly threadCount: number,
  ) {}

  solve(inputs: Inputs, options: QueueOptions = {}): Promise<Solved> {
    const { signal } = options;
    const turn = this.lastTurn.then(() => this.withRetry(inputs, options));
    this.lastTurn = turn.catch(() => {});
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(new DOMException("The solve was superseded.", "AbortError"));
      if (signal?.aborted) return abort();
      signal?.addEventListener("abort", abort);
      turn.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  /** Resolves once every solve so far has ended or been dropped. */
  async idle(): Promise<void> {
    await this.lastTurn;
  }

  /** Starts the planning thread ahead of the first solve. */
  warmUp(): PlanningThreads {
    if (!this.threads || this.threads.isLost) this.threads = new PlanningThreads(this.spawn);
    return this.threads;
  }

  close(): void {
    this.threads?.end("The planner was closed.");
  }

  /** Any failure but bad input may have left HiGHS or the caches unsound, so the second try gets fresh threads. */
  private async withRetry(inputs: Inputs, options: QueueOptions): Promise<Solved> {
    try {
      return await this.attempt(inputs, options);
    } catch (error) {
      if (isInputError(error) || options.signal?.aborted) throw error;
      this.close();
      options.onProgress?.("The planner stopped unexpectedly, and is starting again");
      return this.attempt(inputs, options);
    }
  }

  /** Drives are remembered on this side, for every queue, so the thread is asked only when the roads have changed. */
  private route(
    threads: PlanningThreads,
    inputs: Inputs,
    { signal, onProgress }: QueueOptions,
  ): Promise<RoadMatrix | undefined> {
    const id = ++this.lastId;
    threads.onUpdate = (update) => {
      if (!signal?.aborted && update.id === id && "progress" in update) onProgress?.(update.progress);
    };
    return roadMatrixFrom((phase) => {
      signal?.throwIfAborted();
      return untilCancelled(threads, signal, threads.route(id, phase));
    }, inputs);
  }

  private async attempt(inputs: Inputs, options: QueueOptions): Promise<Solved> {
    const { signal, fixedStaging, saved } = options;
    signal?.throwIfAborted();
    const threads = this.warmUp();
    await threads.ready;
    signal?.throwIfAborted();

    const roadMatrix = await this.route(threads, inputs, options);
    signal?.throwIfAborted();
    const warnings = roadWarnings({ inputs, roadMatrix });
    const solvedBy = ({ threat, plan }: Answer): Solved => ({
      inputs,
      threat,
      plan: warnings.length > 0 ? { ...plan, warnings: [...new Set([...warnings, ...plan.warnings])] } : plan,
      ...(roadMatrix && { roadMatrix }),
    });

    const gainsAtOnce = this.threadCount > 2 || inputs.sites.length > MANY_SITES;
    const delay = gainsAtOnce ? JOB_WORKER_DELAY_MS.soon : JOB_WORKER_DELAY_MS.late;
    const timers = [setTimeout(() => threads.grow(this.threadCount), delay)];
    // Updates travel on a port of their own, and can arrive after its solve has ended.
    const id = ++this.lastId;
    let latest: Answer | null = null;
    let isOverdue = false;
    // The published model gives no early plans. Ours always gives one, so it is waited for.
    const stopIfOverdue = (): void => {
      if (isOverdue && (latest || inputs.settings.model === "published")) threads.end("The time limit passed.");
    };
    threads.onUpdate = (update) => {
      if (signal?.aborted || update.id !== id) return;
      if ("progress" in update) return options.onProgress?.(update.progress);
      latest = update.answer;
      options.onPlan?.(solvedBy(latest));
      stopIfOverdue();
    };
    const limit = inputs.settings.timeLimitSeconds;
    const wantsEarlyPlans = options.onPlan !== undefined || limit !== null;
    if (limit !== null) {
      const overdue = (): void => {
        isOverdue = true;
        stopIfOverdue();
      };
      timers.push(setTimeout(overdue, limit * 1000 + TIME_LIMIT_GRACE_MS));
    }
    const planned = { ...inputs, roadNetwork: null, roadMatrix };

    try {
      const solving = threads.solve(planned, { id, fixedStaging, saved, wantsEarlyPlans });
      return solvedBy(await untilCancelled(threads, signal, solving));
    } catch (error) {
      if (!isOverdue || !threads.isLost) throw error;
      if (latest) return solvedBy(latest);
      throw new InputError(`No plan was found within the time limit of ${limit} s. Allow more time.`);
    } finally {
      timers.forEach(clearTimeout);
      threads.onUpdate = () => {};
    }
  }
}
