import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { Lane } from "./lane";
import type { Solve } from "./solving";
import { MOST_THREADS, type SpawnThread } from "./team";

function startWorker(): Worker {
  if (!import.meta.url.endsWith(".ts")) return new Worker(new URL("./nodeThread.js", import.meta.url));
  // Tests and benchmarks run the source, and a thread does not inherit their TypeScript loader.
  const source = JSON.stringify(new URL("./nodeThread.ts", import.meta.url).href);
  return new Worker(`import("tsx/esm/api").then((tsx) => { tsx.register(); return import(${source}); })`, {
    eval: true,
  });
}

export const spawnNodeThread: SpawnThread = (onCrash) => {
  const worker = startWorker();
  worker.on("error", (error) => onCrash(error.message));
  worker.on("exit", (code) => onCrash(`The planner's thread ended with code ${code}.`));
  return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
};

/** The caller must close it, or its threads keep the process alive. */
export function nodeLane(): Lane {
  return new Lane(spawnNodeThread, Math.min(MOST_THREADS, availableParallelism()));
}

/** Each solve has fresh threads, so the same inputs always give the same plan. */
export const solveInNode: Solve = async (inputs, options) => {
  const lane = nodeLane();
  try {
    return await lane.solve(inputs, options);
  } finally {
    lane.close();
  }
};
