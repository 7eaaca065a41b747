import { useEffect, useEffectEvent, useState } from "react";

/** Runs one job at a time, and lets only the newest be heard. */
export class NewestJob {
  private running: AbortController | null = null;

  get isRunning(): boolean {
    return this.running !== null;
  }

  /**
   * Cancels the job before it. Whatever a job says through `ifNewest` is dropped once it is cancelled, so an older
   * result never replaces a newer one. `onEnd` is heard only for a job that was not cancelled, and after it has ended.
   */
  async start<Result>(work: (job: Job) => Promise<Result>, onEnd: (ending: Ending<Result>) => void): Promise<void> {
    this.cancel();
    const mine = new AbortController();
    const { signal } = mine;
    this.running = mine;
    const ifNewest: Job["ifNewest"] = (say) => (news) => {
      if (!signal.aborted) say(news);
    };
    let ending: Ending<Result>;
    try {
      ending = { result: await work({ signal, ifNewest }) };
    } catch (error) {
      ending = { error };
    }
    if (signal.aborted) return;
    this.running = null;
    onEnd(ending);
  }

  cancel(): void {
    const cancelled = this.running;
    this.running = null;
    cancelled?.abort();
  }
}

export interface Job {
  signal: AbortSignal;
  ifNewest<News>(say: (news: News) => void): (news: News) => void;
}

export type Ending<Result> = { result: Result } | { error: unknown };

/** Runs `work` while the caller is on screen, and afresh for each `subject`. Null until that one has ended, and with none. */
export function useJob<Subject, Result>(
  subject: Subject | null,
  work: (subject: Subject, signal: AbortSignal) => Promise<Result>,
): Ending<Result> | null {
  const [last, setLast] = useState<{ subject: Subject; ending: Ending<Result> }>();
  const run = useEffectEvent(work);
  useEffect(() => {
    if (subject === null) return;
    const job = new NewestJob();
    job.start(
      ({ signal }) => run(subject, signal),
      (ending) => setLast({ subject, ending }),
    );
    return () => job.cancel();
  }, [subject]);
  return last?.subject === subject ? last.ending : null;
}
