import type { Advisory } from "../../domain/hazards";
import { InputError, isInputError } from "../../domain/inputError";
import { type Product, withNotes, withOwnWord } from "./readOwnWord";
import { issueTime, readTrack } from "./readTrack";

const HEADING =
  /((?:HURRICANE|(?:SUB)?TROPICAL (?:STORM|DEPRESSION)|(?:POST-|POTENTIAL )TROPICAL CYCLONE|REMNANTS OF) [A-Z-]{1,30}) (?:SPECIAL |INTERMEDIATE )?(ADVISORY|WIND SPEED PROBABILITIES|FORECAST\/ADVISORY|DISCUSSION) NUMBER (\d+[A-Z]?)/g;
/** A product's own heading is followed by the office's name, which a feed's titles are not. */
const OWN_HEADING = /^.{0,100}? NUMBER \d+[A-Z]?(\.{3}[A-Z]+)? NWS /;
const TEST = /\bTHIS IS (ONLY |JUST )?(A TEST|AN EXERCISE)|\.{3} ?(TEST|EXERCISE)\b|\b(TEST|EXERCISE) ?\.{3}/;
/** What follows the last line of the forecast. */
const ENDING = /\$\$|(NEXT|LAST(?: FORECAST\/)?) ?ADVISORY|REQUEST FOR|FORECASTER|DISSIPAT|SORB|MERG/;
const OTHER_PRODUCT = /\b(?:ADVISORY|DISCUSSION|PROBABILITIES) NUMBER \d/;
/** An advisory is under 10,000 characters; this leaves room for a feed of many products. */
export const LONGEST_ADVISORY_TEXT = 1_000_000;

/** Mail, web pages and feeds change case, spacing and line breaks and add markup, and none of it carries meaning. */
function flatten(text: string): string {
  return text
    .toUpperCase()
    .replaceAll("…", "...")
    .replace(/^[> ]+/gm, "")
    .replace(/&(?:#X2F|#0?47);/g, "/")
    .replace(/(?:<|&LT;)\/?(?:BR|P|DIV|SPAN|B|PRE)\b[^<>&]{0,200}(?:>|&GT;)|&(?:AMP;)?(?:NBSP|#X?[\dA-F]+);/g, " ")
    .replace(/\s+/g, " ");
}

/** True for the Center's other text products too, so that the reader can say which one is needed. */
export function looksLikeAdvisory(text: string): boolean {
  const flat = flatten(text.slice(0, LONGEST_ADVISORY_TEXT));
  return flat.includes("FORECAST/ADVISORY NUMBER") || (flat.includes("HURRICANE CENTER") && OTHER_PRODUCT.test(flat));
}

function productsIn(flat: string): Product[] {
  const headings = [...flat.matchAll(HEADING)];
  return headings.map(({ 1: name, 2: kind, 3: number, index }, at) => {
    const [body] = flat.slice(index, headings[at + 1]?.index).split(/(?<=\$\$)/);
    const stormName = name.toLowerCase().replace(/\b(?!of\b)[a-z]/g, (letter) => letter.toUpperCase());
    return { kind, stormName, stormCode: /\b(?:AL|EP|CP)\d{6}\b/.exec(body)?.[0], number, body };
  });
}

function advisoryOf({ stormName, stormCode, number, body }: Product): Advisory {
  const issued = issueTime(body);
  if (issued === null) throw new InputError('no date such as "0300 UTC FRI SEP 12 2008" follows the heading');
  const heading = { stormName, ...(stormCode && { stormCode }), number, issued: new Date(issued).toISOString() };
  return withNotes({ ...heading, ...readTrack(body, issued) }, [
    TEST.test(body) && "It says that it is a test or an exercise, and not a real forecast.",
    !ENDING.test(body.slice(body.lastIndexOf(" VALID "))) &&
      "The text stops before the advisory's end, so its track may be cut short. Copy the whole of it.",
  ]);
}

function whatInstead(flat: string, fileName: string): string {
  if (/\.(km[lz]|shp)$/i.test(fileName))
    return "this is a map, such as a storm's track or cone, and not an advisory's text";
  return OTHER_PRODUCT.test(flat) && !flat.includes("FORECAST/ADVISORY NUMBER")
    ? "this is a public advisory, a discussion or a table of wind probabilities, which gives no forecast of the wind's reach"
    : 'no heading such as "HURRICANE IKE FORECAST/ADVISORY NUMBER 44" was found';
}

/**
 * Every National Hurricane Center forecast advisory in a text, a web page or a feed: at least one. Where some cannot be
 * read, the others' notes say so.
 */
export function readAdvisories(text: string, fileName: string): Advisory[] {
  const problem = (message: string): InputError => new InputError(`${fileName}: ${message}`);
  if (text.length > LONGEST_ADVISORY_TEXT) throw problem("this is far too long for an advisory. Use the text of one.");
  const flat = flatten(text);
  const products = productsIn(flat);
  const forecasts = products.filter(({ kind }) => kind === "FORECAST/ADVISORY");
  // A feed or a web page repeats a heading as a title, with no advisory under it.
  const whole = forecasts.filter(({ body }) => /CENTER LOCATED|(?:FORECAST|OUTLOOK) VALID/.test(body));
  if (forecasts.length === 0) {
    throw problem(
      `${whatInstead(flat, fileName)}. Copy the whole of the storm's Forecast Advisory from hurricanes.gov.`,
    );
  }

  const companions = products.filter(({ body }) => OWN_HEADING.test(body));
  const [advisories, unread]: [Advisory[], string[]] = [[], []];
  for (const passage of whole.length > 0 ? whole : forecasts) {
    try {
      advisories.push(withOwnWord(advisoryOf(passage), companions));
    } catch (error) {
      if (!isInputError(error)) throw error;
      unread.push(`${passage.stormName}, advisory ${passage.number}, cannot be read: ${error.message}.`);
    }
  }
  if (advisories.length === 0) throw problem(`${unread[0]} Copy the whole advisory again, unedited.`);
  return advisories.map((advisory) => withNotes(advisory, unread));
}
