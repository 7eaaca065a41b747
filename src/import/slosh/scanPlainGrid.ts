import type { GridNumbers } from "./gridColumns";

const HEADER = /^ *i *, *j *, *lat *, *lon *, *depth *\r?$/i;
const COLUMNS = 5;
const [NEWLINE, RETURN, SPACE, COMMA, MINUS, POINT, ZERO] = [..."\n\r ,-.0"].map((text) => text.charCodeAt(0));
const MOST_DIGITS = 15;

/**
 * Reads a grid laid out exactly as SLOSH writes it, straight from its bytes: a basin is 200 MB of these, and a general
 * CSV parser is many times slower. Anything else, a fault included, gives null and is left to that parser.
 */
export function scanPlainGrid(bytes: Uint8Array): GridNumbers | null {
  const headerEnd = bytes.indexOf(NEWLINE);
  if (headerEnd < 0 || !HEADER.test(new TextDecoder().decode(bytes.subarray(0, Math.min(headerEnd, 200))))) return null;
  let end = bytes.length;
  while (end > headerEnd && bytes[end - 1] <= SPACE) end--;

  let rows = 0;
  for (let at = headerEnd; at >= 0 && at < end; at = bytes.indexOf(NEWLINE, at + 1)) rows++;
  // The shortest row is ten bytes; this keeps a file of blank lines from claiming memory.
  if (rows * 10 > bytes.length) return null;
  const values = new Float64Array(rows * COLUMNS);

  let at = headerEnd + 1;
  for (let index = 0; index < values.length; index++) {
    while (at < end && bytes[at] === SPACE) at++;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    let whole = 0;
    let digits = 0;
    let scale = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        whole = whole * 10 + digit;
        digits++;
        scale *= 10;
      } else if (bytes[at] === POINT && scale === 0) scale = 1;
      else break;
    }
    while (at < end && (bytes[at] === SPACE || bytes[at] === RETURN)) at++;
    const closer = at < end ? bytes[at++] : NEWLINE;
    if (digits === 0 || digits > MOST_DIGITS || closer !== (index % COLUMNS === COLUMNS - 1 ? NEWLINE : COMMA)) {
      return null;
    }
    values[index] = (negative ? -whole : whole) / (scale || 1);
  }
  return { values, feetPerUnit: 1, lineOf: (row) => row + 2 };
}
