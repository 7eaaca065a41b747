import { expect, test } from "vitest";
import { countdownOf } from "../../dispatch/countdown";
import type { Timetabled } from "../../domain/operationRecord";
import type { Timetable } from "../../domain/timetable";
import { bundledInputs } from "../../region/bundledInputs";
import { madeUpAdvisory, siteInCell } from "../../storm/testing/madeUp";
import { answersOf, enoughSentence, requestHeadline } from "./answers";
import { countdownWords } from "./countdownWords";

/** Its earliest reasonable gales reach the coast at 14:30 on Monday, local time. */
const advisory = madeUpAdvisory([
  [0, 28 - 298 / 60, -82.5, 100],
  [48, 28 + 182 / 60, -82.5, 100],
]);
const run = { id: "r1", pickup: "coast", patients: 100, loads: 0, departs: 240 };

function draftWith(change: Partial<Timetable> = {}, hasAdvisory = true): Timetabled {
  const timetable = {
    start: null,
    ordered: ["coast"],
    cost: 259_676.2,
    lastArrivalMinutes: 600,
    vehicles: [{ id: "Y-ambulance-1", type: "ambulance", shifts: [{ from: "Y", runs: [run] }] }],
    request: [
      { id: "Y", vehicles: { ambulance: 440, ambus: 16 }, reserve: { ambulance: 40 } },
      { id: "Z", vehicles: { ambulance: 110 }, reserve: { ambulance: 10 } },
    ],
    unserved: [],
    deadlines: [],
    places: [],
    ...change,
  } as Timetable;
  const inputs = { ...bundledInputs(), sites: [siteInCell("coast", 0)], advisory: hasAdvisory ? advisory : null };
  return { timetable, inputs };
}

const valuesOf = (draft: Timetabled): string[] => answersOf(draft).map(({ value }) => value);

test("the four answers come from the timetable", () => {
  expect(valuesOf(draftWith())).toEqual(["By Mon 10:30", "16 AmBuses and 550 ambulances", "$259,676", "Nobody"]);
  const unserved = [{ patients: 3 }, { patients: 4 }] as Timetable["unserved"];
  expect(valuesOf(draftWith({ unserved, request: undefined }, false))).toEqual([
    "Not set",
    "1 ambulance",
    "$259,676",
    "7 patients",
  ]);
});

test("a start that is set is the start, and a draft says if it is too late", () => {
  const [early, late] = ["2031-09-01T14:00:00.000Z", "2031-09-01T16:00:00.000Z"].map((start) => draftWith({ start }));
  expect(answersOf(early)[0]).toMatchObject({ value: "Mon 09:00", note: "at the latest Mon 10:30", isAlarming: false });
  expect(answersOf(late)[0]).toMatchObject({ note: "too late: start by Mon 10:30", isAlarming: true });
  expect(answersOf(early, true)[0]).toEqual({ name: "start", label: "Start", value: "Mon 09:00" });
});

test("vehicles are due a day before the start that is set, or before the latest if that is sooner", () => {
  const timesFor = (start: string): string[] | undefined => {
    const { inputs, timetable } = draftWith({ start });
    return countdownWords(countdownOf(inputs, timetable), timetable, String)
      ?.times.slice(1, 3)
      .map(({ label, time }) => `${label} ${time}`);
  };
  expect(timesFor("2031-09-01T14:00:00.000Z")).toEqual([
    "Request by 2031-08-31T14:00:00.000Z",
    "Start 2031-09-01T14:00:00.000Z",
  ]);
  expect(timesFor("2031-09-01T16:00:00.000Z")).toEqual([
    "Request by 2031-08-31T15:30:00.000Z",
    "Start by 2031-09-01T15:30:00.000Z",
  ]);
});

test("the request is called enough only if it leaves nobody and is on time", () => {
  const risk = { confidence: 0.9, onTime: 0.5 } as Timetable["risk"];
  const unserved = [{ site: "coast", patientType: "critical", patients: 3 }] as Timetable["unserved"];
  expect(requestHeadline(draftWith())).toBe("Request 16 AmBuses and 550 ambulances.");
  expect([{}, { risk }, { unserved }].map((change) => enoughSentence(draftWith(change)))).toEqual([
    "These are enough for the order.",
    "These move everyone in the order, but some may be late.",
    "The order still leaves 3 patients behind.",
  ]);
});

test("nobody is said to be left behind only while every patient has orders", () => {
  const unplanned = ["7 patients have no run"];
  const unserved = [{ patients: 3 }] as Timetable["unserved"];
  expect(answersOf(draftWith(), true, unplanned)[3]).toMatchObject({
    value: "Not known",
    note: "until you plan again",
    isAlarming: true,
  });
  expect(answersOf(draftWith({ unserved }), true, unplanned)[3].value).toBe("At least 3 patients");
  expect(enoughSentence(draftWith(), unplanned)).toBe("Plan again: 7 patients have no run.");
});
