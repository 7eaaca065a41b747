import { beforeAll, expect, test } from "vitest";
import { unplannedIn } from "../../analysis/operation/uncovered";
import { dispatch } from "../../dispatch/dispatch";
import { withBreakdown } from "../../dispatch/testing/news";
import { NO_OPERATION } from "../../domain/operation";
import type { Timetabled } from "../../domain/operationRecord";
import type { Fact } from "../../domain/report";
import { sumOf } from "../../domain/sums";
import { runsOf } from "../../domain/timetable";
import { instantAt } from "../../domain/timetableClock";
import { planAgain } from "../../operation/planAgain";
import { strikeOf, withIssue, withReports } from "../../operation/record";
import { type OperationState, stateOf } from "../../operation/state";
import { loadSolver } from "../../solver/highs";
import { COAST, edition, inputs, pagesFor, rows, START, timetabled } from "../testing/printoutCase";
import { fromRecord, printoutSource, printoutsOf } from "./printouts";

const letters = (text: string): string => text.replace(/\s/g, "");

let first: Timetabled;
beforeAll(async () => {
  first = await timetabled(inputs);
}, 60_000);

test("after planning again, those who lose runs are told so", async () => {
  const withdrawn = { ...inputs, operation: { ...inputs.operation, withdrawn: ["N"] } };
  const previous = withBreakdown(first.timetable, "Y-ambulance-7", 0);
  const again = await timetabled(withdrawn, { previous, now: 0, runReports: [] });
  const printouts = edition(again, 2);
  const changes = again.timetable.changes ?? [];
  expect(rows(printouts, "changed-orders.csv").map(({ order }) => order)).toEqual(changes.map(({ text }) => text));
  const messages = again.timetable.messages ?? [];
  expect(rows(printouts, "messages.csv").map(({ message }) => message)).toEqual(
    messages.map(({ text }) => expect.stringContaining(text)),
  );
  expect((await pagesFor(printouts, "command")).join(" ")).toContain(`Give ${messages.length} messages`);
  const near = (await pagesFor(printouts, { site: "N" })).join(" ");
  expect(near).toMatch(/takes no more patients\. Expect nobody.*replaces every earlier issue/);
  expect((await pagesFor(printouts, "teams")).join(" ")).toContain("Y-ambulance-7 is out of service");
  const told = messages.filter(({ kind }) => kind === "team");
  expect(told.length).toBeGreaterThan(0);
  for (const { to, text } of told)
    expect(letters((await pagesFor(printouts, { team: to }))[0])).toContain(letters(`CHANGED.${text}`));

  const saved = edition({ ...again, timetable: { ...again.timetable, messages: undefined } }, 2);
  expect(letters((await pagesFor(saved, "command")).join(""))).toContain(letters(changes[0].text));
});

test("a breakdown, a closure and a recount reach every sheet and the log, and the first issue prints as it was", async () => {
  const bus = runsOf(first.timetable).find(({ type }) => type === "ambus");
  if (!bus) throw new Error("The AmBus has no run.");
  const now = Math.ceil(bus.departs) + 5;
  const signed = { entered: instantAt(START, now), by: "Desk 2" };
  const facts: Fact[] = [
    { kind: "down", subject: bus.vehicle, at: now - 1 },
    { kind: "closed", subject: "N", at: now },
    { kind: "total", subject: "E", at: now, patientType: "nonCritical", count: 27 },
    {
      kind: "unit",
      subject: "Medic 41",
      at: now,
      type: "ambulance",
      staging: "Y",
      was: "Y-ambulance-2",
      phone: "555 0141",
    },
    { kind: "late", subject: "Y-ambulance-1", at: now, minutes: 500 },
  ];
  let operation = withReports(withIssue(NO_OPERATION, first, { at: START, desk: "Desk 1" }), facts, signed);
  const wrong = operation.reports.find(({ kind }) => kind === "late")?.id as string;
  operation = withReports(operation, [strikeOf(operation, wrong, now)], signed);
  const state = stateOf(operation, now) as OperationState;
  const unplanned = unplannedIn(state);
  expect(unplanned).toEqual([
    expect.stringMatching(/^\d+ patients have no run$/),
    `${bus.patients} stranded patients have no relief run`,
  ]);
  const inForce = printoutSource(state.issue, {
    issue: state.issue,
    isExercise: false,
    preparedAt: new Date(START),
    unplanned,
  });
  expect((await pagesFor(printoutsOf(inForce), "command"))[0]).toMatch(
    /Since this issue, .* no relief run\. Plan again.*Left behind At least 2 patients/,
  );
  const draft = await planAgain(state, first, (request) => dispatch(request, loadSolver));
  operation = withIssue(operation, draft, { at: signed.entered, desk: "Desk 1" });
  expect(unplannedIn(stateOf(operation, now) as OperationState)).toEqual([]);
  const [before, after] = operation.issues.map((issue) =>
    printoutsOf(
      printoutSource(issue, { issue, isExercise: false, preparedAt: new Date(START), ...fromRecord(operation, issue) }),
    ),
  );

  const pages = await pagesFor(after, "everybody");
  const sheet = (title: string): string => pages.filter((page) => page.includes(title)).join(" ");
  expect(pages[0]).toMatch(
    new RegExp(`with 36 patients.*STRANDED\\. Run ${bus.id} failed.*Send nobody to: Near \\(withdrawn`),
  );
  expect(sheet("Receiver: Near")).toContain("This receiver takes no more patients");
  expect(sheet(`Sending site: ${COAST}`)).toContain(`Not counted on this sheet or its manifest: Run ${bus.id} failed`);
  const relief = after.runs.filter(({ relieves }) => relieves === bus.id);
  expect(sumOf(relief, ({ patients }) => patients)).toBe(bus.patients);
  for (const { id } of relief) expect(letters(sheet("Missions:"))).toContain(letters(`${id} RELIEF of ${bus.id}`));
  expect(sheet("Missions:")).toContain("Medic 41 555 0141");
  expect(sheet("Missions:")).toContain(`Stay with your patients until relief has them. Run ${bus.id} failed`);
  expect(rows(after, "manifest.csv")).toHaveLength(36);

  expect(sheet("Activity log")).toMatch(
    /Operational period.*ICS position.*Issue 1.*is down\. Desk 2.*Issue 2.*Prepared by/,
  );
  const log = rows(after, "log.csv");
  expect(log).toHaveLength(operation.reports.length + 2);
  expect(log.filter(({ struck_out }) => struck_out === "yes")).toMatchObject([
    { id: wrong, by: "Desk 2", time_minutes: `${now}` },
  ]);
  expect(rows(after, "log.csv", "E")).toEqual([]);
  const [superseded] = await pagesFor(before, { site: "N" });
  expect(superseded).toMatch(/A later issue replaces it: do not act on it/);
  expect(superseded.match(/SUPERSEDED/g)).toHaveLength(2);
  const asPrinted = rows(edition(first, 1), "assignments.csv");
  expect(rows(before, "assignments.csv")).toEqual(
    asPrinted.map((row) => ({ ...row, issue: `SUPERSEDED ${row.issue}` })),
  );
});
