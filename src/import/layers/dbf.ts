import type { GeoJsonProperties } from "geojson";
import { InputError } from "../../domain/inputError";
import { decodeText, encodingCalled } from "../decode/decodeText";
import { quoteSome } from "../reading";

// The dBASE table that holds a shapefile's fields. One that is not whole throws a RangeError.

const FIELD_BYTES = 32;
/** Enough for the most fields that a table may have. */
export const DBF_HEADER_BYTES = 2 ** 16;
const [UNFINISHED, ENCRYPTED, LANGUAGE] = [14, 15, 29];
const [END_OF_FIELDS, DELETED, LEVEL_7] = [0x0d, 0x2a, 4];

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** `from` and `to` are its bytes in a record. */
export type DbfField = Record<"name" | "type", string> & Record<"from" | "to", number>;

export function fieldsOf(fileName: string, dbf: Uint8Array): DbfField[] {
  const mark =
    (dbf[UNFINISHED] === 1 && "was left halfway through a change") ||
    (dbf[ENCRYPTED] === 1 && "is encrypted") ||
    (dbf[0] % 8 === LEVEL_7 && "is a table of dBASE 7");
  if (mark) throw new InputError(`${fileName} says that it ${mark}. Export the shapefile again.`);
  const [fields, end]: [DbfField[], number] = [[], viewOf(dbf).getUint16(8, true)];
  for (let at = FIELD_BYTES; at + FIELD_BYTES <= end && dbf[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
    const name = decodeText(dbf.subarray(at, Math.min(dbf.indexOf(0, at), at + 11))).text.trim();
    const from = fields.at(-1)?.to ?? 1;
    fields.push({ name, type: String.fromCharCode(dbf[at + 11]), from, to: from + dbf[at + 16] });
  }
  return fields;
}

export function recordStarts(dbf: Uint8Array): Uint32Array {
  const header = viewOf(dbf);
  const [count, start, length] = [header.getUint32(4, true), header.getUint16(8, true), header.getUint16(10, true)];
  if (length === 0 || start + count * length > dbf.length) throw new RangeError("Too few records");
  return new Uint32Array(count).map((_, record) => start + record * length);
}

/** A record that was deleted stays in the file, marked with a star. */
export const isDeleted = (dbf: Uint8Array, start: number): boolean => dbf[start] === DELETED;

/** The language bytes of each code page. The Western ones are left to the text, since programs write them by default. */
const LANGUAGES = {
  932: [19],
  866: [38, 101],
  936: [77],
  949: [78],
  950: [79],
  1250: [200],
  1251: [201],
  1254: [202],
  1253: [203],
};

/** By the .cpg file's `label`, or else the language byte, or else the text. */
function encodingOf(label: string, dbf: Uint8Array, start: number, notes: string[]): string {
  const [page = ""] = Object.entries(LANGUAGES).find(([, bytes]) => bytes.includes(dbf[LANGUAGE])) ?? [];
  const named = encodingCalled(label || page);
  // The byte that ends the file is no text.
  if (named || decodeText(dbf.subarray(start, -1)).notes.length === 0) return named ?? "utf-8";
  notes.push(
    `Its .dbf ${label ? `is in "${label}", which is not known` : "does not give its encoding"}, so it was read as Windows-1252. If names look wrong, export it again as UTF-8.`,
  );
  return "windows-1252";
}

/** By the letter of a field's type. The other types are binary, or point into a file of memos. */
const VALUE_OF: Record<string, (text: string) => unknown> = {
  C: (text) => text,
  N: Number.parseFloat,
  F: Number.parseFloat,
  D: (text) => (Number(text) ? text.replace(/(\d{4})(\d\d)/, "$1-$2-") : null),
  L: (text) => (/^[tyfn]$/i.test(text) ? /[ty]/i.test(text) : null),
};

/** Null stands for a deleted record. */
export function recordsOf(dbf: Uint8Array, fields: DbfField[], label: string, notes: string[]): GeoJsonProperties[] {
  const starts = [...recordStarts(dbf)];
  const decoder = new TextDecoder(encodingOf(label, dbf, starts[0], notes));
  const read = fields.filter((own) => VALUE_OF[own.type] && own === fields.find(({ name }) => name === own.name));
  const unread = fields.filter((field) => !read.includes(field)).map(({ name }) => name);
  if (unread.length > 0)
    notes.push(`Not read from its .dbf, being binary or a name's second field: ${quoteSome(unread)}.`);
  return starts.map((start) => {
    const textAt = (from: number, to: number): string =>
      decoder.decode(dbf.subarray(start + from, start + to)).replaceAll("\0", "");
    const entries = read.map(({ name, type, from, to }) => [name, VALUE_OF[type](textAt(from, to).trim())]);
    return isDeleted(dbf, start) ? null : Object.fromEntries(entries);
  });
}
