import { isUnknown } from "../parseNumber";
import { optionsOf } from "../question";
import type { Remarks } from "../reading";
import { holdsNumbers, type Table, type TableRow } from "../table";
import { phraseOf } from "../units";
import { countLabel, isCountHeader, speaksOfCounts } from "./countLabel";
import type { CareUnit } from "./rules";

const STATUS_WORDS =
  /\b(status|condition|availability|accept(ing)?|receiv(e|ing)|tak(e|ing)|divert(ing|ed)?|diversion|evacuating|closed|open|active|operational|operating)\b/;
const BESIDE_THEM =
  /\b(state|code|emresource|evacuation|evac|transfers?|admissions|is|site|able|to|y|n|yes|overall)\b/g;
const REMARKS = /^(notes?|comments?|remarks?)$/;
/** Under a header that is not known, these words may be the hospital's status, unless the header names a part of it. */
const PLAINLY_SHUT = /^(temporarily )?closed\b|^(on )?diver(t|sion)$|^not accepting\b/i;
const FACILITIES =
  /\b(helipad|power|water|roads?|lab|pharmacy|imaging|ct|mri|cath|cafeteria|kitchen|clinics?|forced?)\b/;
const SHUT =
  /\b(closed?|closing|inactive|terminated|(on )?divert(ing|ed)?|diversion|bypass|evacuat(ing|ed|ion)|(not|no longer|cannot|can t|can not|unable to) (accept|receiv|tak|admit|operat|open|avail)\w*|no (admissions|transfers|beds|capacity|power)|full$|at capacity|offline|off line|out of service|non operational|unavailable|internal disaster|flooded|shut)\b/;
const NOT_SHUT = /\b(not|no|off|non) (on )?(closed|divert\w*|diversion|evacuat\w*|full)\b/;
const IN_PART =
  /\b(ed|er|emergency|trauma|ct|mri|cath|stroke|stemi|icu|psych|ob|peds|nicu|partial\w*|some|may|might|if|was|until|reopen\w*)\b/;
const WORKING =
  /^((fully|re) ?)?(open(ed)?|normal|green|accepting|receiving|active|operational|operating|ok|okay|available|in service|online|ready|reported|submitted|complete|confirmed|updated|current)( (patients|transfers|operations|ops|normally|accepting|and accepting|on generator))*$/;

/** The unit whose status the column gives, "all" for the whole hospital's, or undefined for any other column. */
function statusScopeOf(header: string): CareUnit | "all" | undefined {
  const phrase = phraseOf(header);
  if (!STATUS_WORDS.test(phrase)) return undefined;
  const { unit, age, unknownWords, says } = countLabel(
    phrase.replace(new RegExp(STATUS_WORDS, "g"), "").replace(BESIDE_THEM, ""),
  );
  if (unknownWords.length > 0 || says("aside", "other") || unit === "specialty") return undefined;
  return unit === "nonIcu" ? "ward" : (unit ?? (age === "child" ? "childWard" : "all"));
}

export const isStatusHeader = (header: string): boolean => statusScopeOf(header) !== undefined;

/** "On divert" or "Accepting" above ones and zeros. "Open" or "Can accept" may as well count beds. */
export function isFlagColumn({ headers, rows }: Table, index: number): boolean {
  const header = headers[index];
  const isOfHospital = statusScopeOf(header) === "all" && !/\b(open|beds?|availability|can)\b/.test(phraseOf(header));
  const hasCounts = (): boolean => headers.some((other) => other !== header && isCountHeader(other));
  return isOfHospital && hasCounts() && rows.every(({ cells }) => /^[01]?$/.test(cells[index]));
}

/** Whether a status such as "On divert" stops a receiver from taking patients; undefined if it does not say. */
export function shuts(status: string, header = ""): boolean | undefined {
  const phrase = phraseOf(status);
  if (/^(y|yes|true|x|n|no|false)$/.test(phrase)) {
    if (/^(facility |hospital )?(status|condition)$/.test(phraseOf(header))) return undefined;
    return /^[nf]/.test(phrase) !== /divert|diversion|closed|evac|\bnot\b/.test(phraseOf(header));
  }
  if (NOT_SHUT.test(phrase) || WORKING.test(phrase)) return false;
  return SHUT.test(phrase) && !IN_PART.test(phrase) && !/^open\b/.test(phrase) ? true : undefined;
}

export interface Closure {
  unit: CareUnit | "all";
  closed: boolean;
  /** In the file's words. */
  said: string;
}

/** Whether a column that is not headed as a status has words that may close a hospital, and so must be asked about. */
function mayShut({ headers, rows }: Table, index: number): boolean {
  const phrase = phraseOf(headers[index]);
  if (REMARKS.test(phrase)) return true;
  const label = countLabel(phrase);
  if (statusScopeOf(phrase) || speaksOfCounts(label) || label.part === "trauma" || FACILITIES.test(phrase))
    return false;
  return rows.some(({ cells }) => PLAINLY_SHUT.test(cells[index]));
}

/** Reads what a receiver's row says of whether it takes patients. Without `asks`, a status that is not known is only noted. */
export function statusReader(table: Table, remarks: Remarks, asks: boolean): (row: TableRow) => Closure[] {
  const columns = table.headers.flatMap((header, index) => {
    const isRemark = asks && mayShut(table, index);
    const unit = isRemark ? "all" : statusScopeOf(header);
    const isStatus = unit && (isRemark || !holdsNumbers(table, index) || isFlagColumn(table, index));
    return isStatus ? [{ header, index, unit, isRemark }] : [];
  });
  return (row) =>
    columns.flatMap(({ header, index, unit, isRemark }) => {
      const text = row.cells[index];
      if (isUnknown(text) || (isRemark && (!SHUT.test(phraseOf(text)) || NOT_SHUT.test(phraseOf(text))))) return [];
      const said = `"${header}" is "${text}"`;
      const closed = isRemark ? undefined : shuts(text.replace(/^1$/, "yes").replace(/^0$/, "no"), header);
      if (closed !== undefined) return [{ unit, closed, said }];
      if (!asks) {
        remarks.add(`${said}, which was taken to mean open`, row);
        return [];
      }
      const answer = remarks.ask({
        id: phraseOf(text) || text,
        text: `${said} at a receiver (row ${row.line}). Does it take patients?`,
        options: optionsOf({ open: "Yes, up to its free beds", closed: "No, it takes nobody" }),
      });
      return [{ unit, closed: answer === "closed", said }];
    });
}
