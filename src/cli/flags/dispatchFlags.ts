import { InvalidArgumentError, type Option } from "commander";
import { OPERATION_ROWS } from "../../domain/operationSettings";
import type { Stationing } from "../../domain/plan";
import { type DispatchFlags, MINUTES, type Moment, VEHICLES } from "../../library/flags";
import { inputOptions } from "./inputFlags";
import { type OutputFlags, outputOptions } from "./outputFlags";
import { rowOptions } from "./rowFlags";
import { settingOptions } from "./settingFlags";
import { inGroup, instant, items, many, numberIn, option, path, paths, repeated } from "./values";

export interface PrintoutFlags extends Pick<OutputFlags, "json" | "csv" | "pdf" | "prepared"> {
  ics?: string;
  listRuns?: boolean;
  forSite?: string;
  reprint?: number;
  exercise?: boolean;
}

const minutes = numberIn(MINUTES);
const issueNumber = numberIn({ label: "The issue", min: 1, max: 10_000, whole: true });

function moment(text: string): Moment {
  return /[T:]/.test(text) ? instant(text) : minutes(text);
}

/** An ID may itself hold the separator, so the last one counts. */
function splitAtLast(text: string, separator: string, example: string): [string, string] {
  const at = text.lastIndexOf(separator);
  if (at <= 0) throw new InvalidArgumentError(`Write it like ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

function station(text: string, earlier: Stationing[] = []): Stationing[] {
  const example = "S1:ambulance=60,ambus=4";
  const [id, list] = splitAtLast(text, ":", example);
  const counts = items(list).map((item) => {
    const [type, count] = splitAtLast(item, "=", example);
    return [type, numberIn({ ...VEHICLES, label: `The number of ${type}` })(count)] as const;
  });
  if (new Set(counts.map(([type]) => type)).size < counts.length)
    throw new InvalidArgumentError("Name each type once.");
  return [...earlier, { id, vehicles: Object.fromEntries(counts) }];
}

function pin(text: string, earlier: DispatchFlags["pin"] = []): DispatchFlags["pin"] {
  const example = '"Team 4:H1:R2", or with =20 for the number of patients';
  const [mission, count] = text.includes("=") ? splitAtLast(text, "=", example) : [text];
  const [rest, dropoff] = splitAtLast(mission, ":", example);
  const [team, pickup] = splitAtLast(rest, ":", example);
  const patients =
    count === undefined ? count : numberIn({ label: "The patients", min: 0, max: 100_000, whole: true })(count);
  return [...earlier, { team, pickup: pickup.trim(), dropoff: dropoff.trim(), patients }];
}

function pairs<Value>(
  parse: (text: string) => Value,
  example: string,
): (text: string, earlier?: [string, Value][]) => [string, Value][] {
  return (text, earlier = []) => {
    const [id, value] = splitAtLast(text, "=", example);
    if (earlier.some(([other]) => other === id)) throw new InvalidArgumentError(`${id} is given twice. Keep one.`);
    return [...earlier, [id, parse(value)]];
  };
}

export function dispatchOptions(): Option[] {
  const rows = rowOptions(OPERATION_ROWS);
  return [
    ...inputOptions(),
    ...inGroup("Order", [
      option("--for-scenario <ID>", "order out this scenario's sites").conflicts("orderAt"),
      many("--withdraw <ID>", "this receiver takes no more patients"),
      option("--since <FILE>", "the verdicts of an earlier advisory, from --json; a site told to go stays so", path),
      many("--recall <ID>", "take back this site's order to go"),
    ]),
    ...inGroup("Timetable", [
      option(
        "--station <ID:TYPE=N,...>",
        "an open area and its vehicles; may be repeated (default: those of the plan)",
        station,
      ),
      option("--roster <FILE>", "the real vehicles, as unit,type,staging,team,phone,due", path).conflicts("station"),
      option("--start-at <TIME>", "minute 0 on the clock, such as 2026-08-24T06:00-05:00", instant).conflicts("start"),
      option("--sheltered-first", "fill the receivers least exposed to the advisory's wind first, and give the price"),
      option("--soonest", "finish as soon as possible, with no wish for few routes or for slack"),
    ]),
    ...rows,
    ...inGroup("Planning again", [
      option("--previous <FILE>", "the timetable that was issued, from --json", path),
      option("--now <MINUTES>", "runs that began loading before this stand; a clock time will do too", moment),
      many("--reports <FILE>", "what has happened, as a table or as messages", paths),
      option("--report <TEXT>", 'one report, such as "42 have left Mercy"; may be repeated', repeated),
      many("--loaded <RUN=TIME>", "when a run really left its site", pairs(moment, "r12=95")),
      many("--arrived <RUN=TIME>", "when a run really arrived", pairs(moment, "r12=180")),
      many("--not-started <RUN>", "a run that is due has not begun"),
      many("--late <VEHICLE=MINUTES>", "a vehicle is this far behind", pairs(minutes, "S1-ambus-2=45")),
      many("--broken-down <VEHICLE>", "a vehicle is down, with whoever is aboard"),
      option("--pin <TEAM:FROM:TO[=N]>", "keep a mission, or give a team this one; =0 lifts it", pin),
      option("--take-offer", "give the sooner timetable that is offered for more messages"),
    ]),
    // The hand-over has one flag, which sets it for the timetable and for the plan that stations the vehicles.
    ...settingOptions().filter(({ long }) => !rows.some((row) => row.long === long)),
    ...inGroup("Output", [
      option("--json", "print the timetable as JSON, in place of text"),
      option("--csv <DIR>", "write the printouts' tables into this folder", path),
      option("--pdf <FILE>", "write the printouts: order, request, sheets for teams and hospitals, manifests", path),
      option("--ics <FILE>", "write the countdown as a calendar", path),
      option("--for-site <ID>", "only this hospital's pages and rows"),
      option("--reprint <NUMBER>", "print this issue of --previous again, without planning", issueNumber),
      option("--issue <NUMBER>", "mark the printouts as this issue (default: a draft)", issueNumber),
      option("--exercise", "mark the printouts as an exercise"),
      option("--list-runs", "add every vehicle's runs to the text"),
      option("--fleet-curve", "add the finish against the fleet, and the smallest request").conflicts("previous"),
    ]),
    ...outputOptions().filter(({ long }) => long === "--incident" || long === "--time-zone" || long === "--prepared"),
  ];
}
