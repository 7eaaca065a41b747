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
export function stampTime(stamp: string, issued: number): number | null {
  const [day, hour, minute] = [stamp.slice(0, 2), stamp.slice(3, 5), stamp.slice(5, 7)].map(Number);
  const date = new Date(issued);
  for (const months of [0, 1, -1]) {
    const time = utcTime(date.getUTCFullYear(), date.getUTCMonth() + months, day, hour, minute);
    if (time !== null && time >= issued - DAY_MS && time <= issued + 8 * DAY_MS) return time;
  }
  return null;
}
