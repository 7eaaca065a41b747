import type { Advisory, TrackPoint } from "../../domain/hazards";
import { InputError, isInputError } from "../../domain/inputError";
import { greatCircleMiles } from "../../domain/travel";

const PLACE = String.raw`(\d{0,2}\.\d) ?([NS]) ?(\d{0,3}\.\d) ?([EW])`;
const POSITION = new RegExp(`^ ?${PLACE}`);
/** It is given twice, and either may carry the mark or a slip. */
const CENTRE = new RegExp(
  String.raw`CENTER LOCATED ((?:[A-Z]+ ){0,3}?)NEAR (${PLACE}) AT (\d\d/\d{4})Z((?:\.{3}[A-Z /-]{0,30})?)`,
  "g",
);
const GALE_RADII = /\b34 KT[. ]*(\d+)NE (\d+)SE (\d+)SW (\d+)NW/;
const WIND = /MAX (?:SUSTAINED )?WINDS? (\d+) KT/;
const ENDED = /DISSIPAT|SORB|MERG/;
const FASTEST_MPH = 100;
const STRONGEST_KT = 220;
const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const ISSUED = new RegExp(`\\b(\\d\\d)(\\d\\d) ?(?:UTC|Z) [A-Z]{3} (${MONTHS.join("|")}) (\\d\\d?) (\\d{4})\\b`);
const DAY_MS = 86_400_000;

function utcTime(year: number, month: number, day: number, hour: number, minute: number): number | null {
  const time = Date.UTC(year, month, day, hour, minute);
  return hour < 24 && minute < 60 && new Date(time).getUTCDate() === day ? time : null;
}

/** From the heading's line, such as "2100 UTC SAT JUL 06 2024". */
export function issueTime(text: string): number | null {
  const match = ISSUED.exec(text);
  if (!match) return null;
  const [, hour, minute, month, day, year] = match;
  return utcTime(Number(year), MONTHS.indexOf(month), Number(day), Number(hour), Number(minute));
}

/** A stamp such as "01/0600" has no month: it is the one from a day before the issue to eight days after. */
function stampTime(stamp: string, issued: number): number | null {
  const [day, hour, minute] = [stamp.slice(0, 2), stamp.slice(3, 5), stamp.slice(5, 7)].map(Number);
  const date = new Date(issued);
  for (const months of [0, 1, -1]) {
    const time = utcTime(date.getUTCFullYear(), date.getUTCMonth() + months, day, hour, minute);
    if (time !== null && time >= issued - DAY_MS && time <= issued + 8 * DAY_MS) return time;
  }
  return null;
}

function marksIn(remark: string): Pick<TrackPoint, "inland" | "onCoast"> {
  if (/\bINLAND\b/.test(remark)) return { inland: true };
  return /\bCOAST\b/.test(remark) && !/\bOFF/.test(remark) ? { onCoast: true } : {};
}

/** `rest` runs from the position to the next one. */
function pointOf(stamp: string, rest: string, issued: number): TrackPoint {
  const problem = (fault: string): InputError => new InputError(`the position for ${stamp}Z ${fault}`);
  const time = stampTime(stamp, issued);
  if (time === null) throw problem("is not within a week of the advisory's date");
  const place = POSITION.exec(rest);
  const latitude = Number(place?.[1]) * (place?.[2] === "S" ? -1 : 1);
  const longitude = Number(place?.[3]) * (place?.[4] === "W" ? -1 : 1);
  if (!(Math.abs(latitude) < 85 && Math.abs(longitude) <= 180)) throw problem('does not read like "28.5N 94.1W"');
  const windKt = Number(WIND.exec(rest)?.[1]);
  if (!(windKt <= STRONGEST_KT)) throw problem("has no maximum wind in knots");
  const galeRadiiNmi = (GALE_RADII.exec(rest)?.slice(1).map(Number) ?? null) as TrackPoint["galeRadiiNmi"];
  return { time: new Date(time).toISOString(), latitude, longitude, windKt, galeRadiiNmi };
}

function forecastPoint(line: string, last: TrackPoint, issued: number): TrackPoint {
  const [, stamp, rest] = /^(\d\d\/\d{4}) ?Z(.*)/.exec(line) ?? [];
  if (!stamp) throw new InputError(`"VALID ${line.slice(0, 12).trim()}" gives no time such as 13/0600Z`);
  const point = pointOf(stamp, rest, issued);
  const hours = (Date.parse(point.time) - Date.parse(last.time)) / 3_600_000;
  if (!(hours > 0) || greatCircleMiles(last, point) / hours > FASTEST_MPH) {
    throw new InputError(`the position for ${stamp}Z cannot follow the one before it`);
  }
  return { ...point, ...marksIn(rest.split(WIND)[0]) };
}

/** The positions in the flattened text of one advisory. One forecast line that cannot be read is left out, with a note. */
export function readTrack(body: string, issued: number): Pick<Advisory, "track" | "dissipates" | "notes"> {
  const [present, ...lines] = body.split(/\b(?:FORECAST|OUTLOOK) VALID /);
  const centres = [...present.matchAll(CENTRE)];
  if (centres.length === 0)
    throw new InputError('no line such as "CENTER LOCATED NEAR 28.5N 94.1W AT 13/0300Z" was found');
  const remarks = centres.map((centre) => `${centre[1]} ${centre[8]}`).join(" ");
  const track = [{ ...pointOf(centres[0][7], `${centres[0][2]} ${present}`, issued), ...marksIn(remarks) }];

  const [faults, notes]: string[][] = [[], []];
  const noteCutRadii = (text: string): void => {
    if (GALE_RADII.test(text) || !/\b34 KT\.\./.test(text)) return;
    const place = track.length > 1 ? `the position for ${text.slice(0, 8)}` : "the present position";
    notes.push(`Some 34-knot radii of ${place} cannot be read, so the storm's size there is assumed.`);
  };
  noteCutRadii(present);
  let dissipates = false;
  for (const line of lines) {
    dissipates = ENDED.test(line.slice(0, 60)) && !WIND.test(line);
    if (dissipates) break;
    try {
      track.push(forecastPoint(line, track[track.length - 1], issued));
      noteCutRadii(line);
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.push(error.message);
    }
  }
  // Two such lines point to a fault that touches them all, such as the wrong month.
  if (faults.length > 1 || (track.length === 1 && (!dissipates || faults.length > 0))) {
    throw new InputError(faults[0] ?? 'no "FORECAST VALID" line was found');
  }
  notes.push(...faults.map((fault) => `One line is left out of the track: ${fault}. Check it against hurricanes.gov.`));
  return { track, dissipates, ...(notes.length > 0 && { notes }) };
}
