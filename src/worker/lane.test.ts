import { expose } from "comlink";
import { afterEach, expect, test } from "vitest";
import { inputsFor } from "../../scripts/bench/inputsFor";
import { madeUpCase } from "../../scripts/bench/madeUpCase";
import { planEvacuation } from "../planner/planEvacuation";
import { tinyCase } from "../planner/testing/referenceCases";
import { Lane } from "./lane";
import { spawnNodeThread } from "./nodeSolver";
import { planningEndpoint } from "./planningEndpoint";

let lane: Lane;
afterEach(() => lane.close());

/** The real planner on this thread. The first team's `solve` is passed through `misbehave`. */
function laneWhoseFirstTeam(misbehave) {
  const teams = [];
  lane = new Lane((onCrash) => {
    const { port1, port2 } = new MessageChannel();
    const real = planningEndpoint();
    const team = { terminated: false, tell: null };
    const start = (listener) => {
      team.tell = listener;
      return real.start(listener);
    };
    const solve = teams.length === 0 ? (order) => misbehave({ order, real, onCrash, tell: team.tell }) : real.solve;
    teams.push(team);
    expose({ ...real, start, solve }, port2);
    const terminate = () => {
      team.terminated = true;
      port1.close();
    };
    return { endpoint: port1, terminate };
  }, 1);
  return teams;
}

const never = () => new Promise(() => {});

test("a crashed thread is replaced, and the new one gets all the inputs", async () => {
  const teams = laneWhoseFirstTeam(({ onCrash }) => onCrash("out of memory") ?? never());
  const { plan } = await lane.solve(inputsFor(await tinyCase("two-storms")));
  expect(plan.expectedCost).toBeCloseTo(1622.04, 2);
  expect(teams.map(({ terminated }) => terminated)).toEqual([true, false]);
});

test("a thread that ignores a cancel is ended, and the next solve goes ahead", async () => {
  const superseded = new AbortController();
  const teams = laneWhoseFirstTeam(() => superseded.abort() ?? never());
  const inputs = inputsFor(await tinyCase("two-storms"));
  await expect(lane.solve(inputs, { signal: superseded.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect((await lane.solve(inputs)).plan.status).toBe("optimal");
  expect(teams[0].terminated).toBe(true);
});

test("a time limit holds when the solver overruns, and gives the last plan reported", async () => {
  const teams = laneWhoseFirstTeam(async ({ order, real, tell }) => {
    await tell({ order: order.id, answer: await real.solve(order) });
    return never();
  });
  const { plan } = await lane.solve(inputsFor(await tinyCase("two-storms", { timeLimitSeconds: 0.2 })));
  expect(plan.scenarios).toHaveLength(2);
  expect(teams.map(({ terminated }) => terminated)).toEqual([true]);
});

test("bad input is reported as it is, and costs no thread", async () => {
  const teams = laneWhoseFirstTeam(({ order, real }) => real.solve(order));
  await expect(lane.solve(inputsFor(await tinyCase("two-storms", { tMax: -1 })))).rejects.toMatchObject({
    name: "InputError",
  });
  expect(teams.map(({ terminated }) => terminated)).toEqual([false]);
});

test("three real threads give the very plan that one does", async () => {
  const request = madeUpCase({ seed: 4, sites: 150, scenarios: 45, stagingAreas: 4 });
  request.settings = { ...request.settings, gap: 0.001 };
  lane = new Lane(spawnNodeThread, 3);
  lane.warmUp().grow(3);
  const alone = await planEvacuation(request);
  expect((await lane.solve(inputsFor(request))).plan).toEqual(alone);
});
