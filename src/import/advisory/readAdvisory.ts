import type { Advisory, TrackPoint } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { greatCircleMiles } from "../../domain/travel";
import { issueTime, stampTime } from "./advisoryTime";

const KINDS = "HURRICANE|(?:SUB)?TROPICAL (?:STORM|DEPRESSION)|(?:POST-|POTENTIAL )TROPICAL CYCLONE|REMNANTS OF";
const HEADING = new RegExp(`((?:${KINDS}) [A-Z-]{1,30}) (?:SPECIAL )?FORECAST/ADVISORY NUMBER (\\d+[A-Z]?)`, "g");
const OTHER_PRODUCT = /\b(?:ADVISORY|DISCUSSION|PROBABILITIES) NUMBER \d/;
const POSITION = /^ ?(\d\d?\.\d) ?([NS]) (\d{1,3}\.\d) ?([EW])/;
const GALE_RADII = /\b34 KT[. ]*(\d+)NE (\d+)SE (\d+)SW (\d+)NW/;
const ENDED = /^[. ]*(?:[A-Z/-]+ ){0,3}?(?:DISSIPAT|ABSORB|MERG)/;
/** Real advisories are under 10,000 characters; this leaves room for the web page around one. */
const MOST_CHARACTERS = 1_000_000;
const FASTEST_MPH = 100;
const STRONGEST_KT = 220;

/** Mail and web pages change case, spacing and line breaks, and none of them carries meaning. */
function flatten(text: string): string {
  return text
    .toUpperCase()
    .replaceAll("…", "...")
    .replace(/^[> ]+/gm, "")
    .replace(/\s+/g, " ");
}

/** True for the Center's other text products too, so that the reader can say which one is needed. */
export function looksLikeAdvisory(text: string): boolean {
  const flat = flatten(text.slice(0, MOST_CHARACTERS));
  return flat.includes("FORECAST/ADVISORY NUMBER") || (flat.includes("HURRICANE CENTER") && OTHER_PRODUCT.test(flat));
}

/** Reads the text of a National Hurricane Center forecast advisory. */
export function readAdvisory(text: string, fileName: string): Advisory {
  const problem = (message: string): InputError => new InputError(`${fileName}: ${message}`);
  if (text.length > MOST_CHARACTERS) throw problem("this is far too long for an advisory. Use the text of one.");
  const flat = flatten(text);
  const headings = [...flat.matchAll(HEADING)];
  if (headings.length === 0) {
    const what =
      OTHER_PRODUCT.test(flat) && !flat.includes("FORECAST/ADVISORY NUMBER")
        ? "this is a public advisory, a discussion or a table of wind probabilities, which gives no forecast of the wind's reach"
        : 'no heading such as "HURRICANE IKE FORECAST/ADVISORY NUMBER 44" was found';
    throw problem(`${what}. Copy the whole of the storm's Forecast Advisory from hurricanes.gov.`);
  }
  const [heading] = headings;
  const body = flat.slice(heading.index);
  const issued = issueTime(body);
  if (issued === null) throw problem('no date such as "0300 UTC FRI SEP 12 2008" follows the heading. Copy all of it.');
  if (headings.some((other) => other[0] !== heading[0])) {
    throw problem(`this holds ${headings.length} advisories. Use only the newest one for the storm.`);
  }

  const [present, ...forecasts] = body.split("$$")[0].split(/\b(?:FORECAST|OUTLOOK) VALID /);
  const centre = /CENTER LOCATED (?:INLAND )?NEAR (.{5,30}?) AT (\d\d\/\d{4})Z(.*)/.exec(present);
  if (!centre) throw problem('the line "CENTER LOCATED NEAR …" is missing. Copy the whole advisory.');

  const pointOf = (stamp: string, rest: string): TrackPoint => {
    const line = `the position for ${stamp}Z`;
    const time = stampTime(stamp, issued);
    if (time === null) throw problem(`${line} is not within a week of the advisory's date. Copy it again, unedited.`);
    const place = POSITION.exec(rest);
    const latitude = Number(place?.[1]) * (place?.[2] === "S" ? -1 : 1);
    const longitude = Number(place?.[3]) * (place?.[4] === "W" ? -1 : 1);
    if (!place || !(Math.abs(latitude) < 85 && Math.abs(longitude) <= 180)) {
      throw problem(`${line} should read like "28.5N 94.1W". Copy the whole advisory, unedited.`);
    }
    const windKt = Number(/MAX (?:SUSTAINED )?WINDS? (\d+) KT/.exec(rest)?.[1]);
    if (!(windKt <= STRONGEST_KT)) throw problem(`${line} has no maximum wind in knots. Copy the whole advisory.`);
    const radii = GALE_RADII.exec(rest)?.slice(1).map(Number);
    if (!radii && /\b34 KT\.\./.test(rest)) throw problem(`${line} lacks some 34-knot radii. Copy the whole advisory.`);
    const inland = /^[. ]*[A-Z/-]*INLAND/.test(rest.slice(place[0].length));
    const galeRadiiNmi = (radii ?? null) as TrackPoint["galeRadiiNmi"];
    return { time: new Date(time).toISOString(), latitude, longitude, windKt, galeRadiiNmi, ...(inland && { inland }) };
  };

  const track = [pointOf(centre[2], centre[1] + centre[3])];
  let dissipates = false;
  for (const forecast of forecasts) {
    const [, stamp, rest] = /^(\d\d\/\d{4})Z(.*)/.exec(forecast) ?? [];
    if (!stamp)
      throw problem(`"VALID ${forecast.slice(0, 12).trim()}" should give a time like 13/0600Z. Copy it again.`);
    dissipates = ENDED.test(rest);
    if (dissipates) break;
    const [last, point] = [track[track.length - 1], pointOf(stamp, rest)];
    const hours = (Date.parse(point.time) - Date.parse(last.time)) / 3_600_000;
    if (!(hours > 0) || greatCircleMiles(last, point) / hours > FASTEST_MPH) {
      throw problem(`the position for ${stamp}Z cannot follow the one before it. Copy the advisory again, unedited.`);
    }
    track.push(point);
  }
  if (track.length === 1 && !dissipates) throw problem('no "FORECAST VALID" line was found. Copy the whole advisory.');

  const stormName = heading[1].toLowerCase().replace(/\b(?!of\b)[a-z]/g, (letter) => letter.toUpperCase());
  return { stormName, number: heading[2], issued: new Date(issued).toISOString(), track, dissipates };
}
