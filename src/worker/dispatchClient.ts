import { proxy, type Remote, wrap } from "comlink";
import type { DispatchRequest, FleetCurve, Timetable } from "../domain/timetable";
import type { DispatchEndpoint } from "./dispatchWorker";

/** Comlink tells a worker to stop listening once its endpoint is garbage, so the two are kept together. */
interface Thread {
  worker: Worker;
  endpoint: Remote<DispatchEndpoint>;
}

function startThread(): Thread {
  const worker = new Worker(new URL("./dispatchWorker.ts", import.meta.url), { type: "module" });
  return { worker, endpoint: wrap<DispatchEndpoint>(worker) };
}

/** A worker that has finished its job is kept for the next, with its code compiled. */
let idle: Thread | null = null;

/** Ending the worker is what cancels its work. `report` wraps a callback, which is not called once the job is over. */
async function inWorker<Result, News>(
  signal: AbortSignal | undefined,
  onNews: ((news: News) => void) | undefined,
  work: (endpoint: Remote<DispatchEndpoint>, report: (news: News) => void) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const thread = idle ?? startThread();
  const { worker, endpoint } = thread;
  idle = null;
  const job = new AbortController();
  const untilDone = { signal: job.signal };
  try {
    const result = await new Promise<Result>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), untilDone);
      worker.addEventListener(
        "error",
        (event) => reject(new Error(event.message || "The timetable's code did not load.")),
        untilDone,
      );
      const report = (news: News): void => {
        if (!job.signal.aborted && !signal?.aborted) onNews?.(news);
      };
      work(endpoint, proxy(report)).then(resolve, reject);
    });
    (idle as Thread | null)?.worker.terminate();
    idle = thread;
    return result;
  } catch (error) {
    worker.terminate();
    throw error;
  } finally {
    job.abort();
  }
}

/** The final timetable. `onTimetable` gets each verified one before it, and aborting rejects with the signal's reason. */
export function dispatchInWorker(
  request: DispatchRequest,
  { signal, onTimetable }: { signal?: AbortSignal; onTimetable?: (timetable: Timetable) => void } = {},
): Promise<Timetable> {
  return inWorker(signal, onTimetable, (endpoint, report) => endpoint.dispatch(request, report));
}

export function fleetCurveInWorker(request: DispatchRequest, signal: AbortSignal): Promise<FleetCurve> {
  return inWorker(signal, undefined, (endpoint) => endpoint.fleetCurve(request));
}
