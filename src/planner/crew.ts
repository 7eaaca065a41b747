import type { Highs } from "highs";
import { type Job, type JobKind, type JobResult, runJob } from "./scenario/jobs";
import type { World } from "./scenario/task";

/** Another thread that runs jobs. */
export interface Helper {
  run<Kind extends JobKind>(world: World, job: Job<Kind>): Promise<JobResult<Kind>>;
}

/** A helper is sent its next job before it finishes the last, so that it never waits for this thread. */
const JOBS_IN_FLIGHT = 2;
const MILLISECONDS_BETWEEN_PAUSES = 10;

/** Lets messages in. A timer would do, but browsers slow timers down. */
function pause(): Promise<void> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Shares jobs between this thread and its helpers. */
export class Crew {
  private lastPause = 0;

  constructor(
    readonly highs: Highs,
    private readonly helpers: readonly Helper[],
  ) {}

  async pauseIfDue(): Promise<void> {
    if (performance.now() - this.lastPause < MILLISECONDS_BETWEEN_PAUSES) return;
    await pause();
    this.lastPause = performance.now();
  }

  /** `checkpoint` is called before each job, and stops the round by throwing. */
  async run<Kind extends JobKind>(
    world: World,
    jobs: Job<Kind>[],
    checkpoint: () => void,
    onResult: (result: JobResult<Kind>, index: number) => void,
  ): Promise<void> {
    let next = 0;
    const helpers = jobs.length > 1 ? this.helpers : [];
    const lane = async (helper: Helper, leaveForOthers: number): Promise<void> => {
      while (next < jobs.length - leaveForOthers) {
        const index = next++;
        const result = await helper.run(world, jobs[index]);
        onResult(result, index);
      }
    };
    const ownLane = async (): Promise<void> => {
      while (next < jobs.length) {
        checkpoint();
        const index = next++;
        onResult(runJob(this.highs, world, jobs[index]), index);
        await (helpers.length > 0 ? pause() : this.pauseIfDue());
      }
    };
    const lanes = Array.from({ length: JOBS_IN_FLIGHT }, (_, depth) =>
      helpers.map((helper) => lane(helper, 2 * depth)),
    );
    const running = [...lanes.flat(), ownLane()];
    try {
      await Promise.all(running);
    } finally {
      // The round is over only once the helpers are free again.
      next = jobs.length;
      await Promise.allSettled(running);
    }
  }
}
