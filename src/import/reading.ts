import { countOf, formatList } from "../domain/format";
import { InputError } from "../domain/inputError";
import { type Answers, answered, CONFIRM, isOpen, optionsOf, type Question } from "./question";
import type { Table, TableRow } from "./table";
import type { Unit } from "./units";

/** A correction that the preview can make for every row with the same fault. */
export type Fix = "positions" | "keepClosed";

export interface SkippedRow {
  line: number;
  /** The row's name or ID, where it has one. */
  subject?: string;
  /** The cause and the fix. */
  reason: string;
  fix?: Fix;
  /** The ID of the site that the row probably means. */
  suggestion?: string;
  /** The words by which it names a site that was not found. An answer under them gives that site's ID. */
  unmatched?: string;
  /** The sites that it could mean: those of its place that have no row. */
  candidates?: { id: string; name: string }[];
  /** It is rightly left out, as a closed hospital or another region's is, so nobody has to agree to that. */
  expected?: boolean;
}

/** Stops one row, not the file. */
export class RowProblem extends Error {
  constructor(
    reason: string,
    readonly help: Partial<Pick<SkippedRow, "fix" | "suggestion" | "unmatched" | "line" | "expected">> = {},
  ) {
    super(reason);
  }
}

export const NO_ROW_USED = "None of its rows can be used. Each is listed below, with the reason.";
const ROWS_IN_AN_ERROR = 10;

export function describeSkippedRows(fileName: string, skipped: readonly SkippedRow[]): string[] {
  const lines = skipped
    .slice(0, ROWS_IN_AN_ERROR)
    .map(({ line, subject, reason }) => `${fileName}, row ${line}${subject ? ` (${subject})` : ""}: ${reason}`);
  const more = skipped.length - lines.length;
  return more > 0 ? [...lines, `… and ${countOf(more, "more row")}.`] : lines;
}

export function refuseSkippedRows(fileName: string, skipped: readonly SkippedRow[]): void {
  if (skipped.length > 0) throw new InputError(describeSkippedRows(fileName, skipped).join("\n"));
}

/** The first few, and how many more there are. */
export function someOf(items: readonly string[], most = 5): string[] {
  return items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : [...items];
}

export const listSome = (items: readonly string[], most?: number): string => formatList(someOf(items, most));
export const quoteSome = (names: readonly string[]): string => listSome(names.map((name) => `"${name}"`));

export function withoutUndefined<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;
}

/** Notes something of the row that is being read. */
export type Say = (note: string | false | undefined) => void;

/** All that a reader has to say about one file: its notes, its questions and the rows that it could not use. */
export class Remarks {
  readonly questions: Question[] = [];
  readonly skipped: SkippedRow[] = [];
  private readonly general = new Set<string>();
  private readonly byRow = new Map<string, Set<number>>();

  constructor(readonly answers: Answers = {}) {}

  /** Whole sentences about the file. A condition may stand in the place of one. */
  say(...notes: (string | false | undefined)[]): void {
    for (const note of notes) if (note) this.general.add(note);
  }

  /** A note that may hold for many rows, and becomes one sentence with the first few of them. */
  add(note: string | false | undefined, { line }: Pick<TableRow, "line">): void {
    if (note) this.byRow.set(note, (this.byRow.get(note) ?? new Set<number>()).add(line));
  }

  sayOf(row: Pick<TableRow, "line">): Say {
    return (note) => this.add(note, row);
  }

  get notes(): string[] {
    const ofRows = [...this.byRow].map(([note, lines]) => {
      const rest = lines.size > 3 ? ` and ${lines.size - 3} more` : "";
      return `${note} (${lines.size === 1 ? "row" : "rows"} ${[...lines].slice(0, 3).join(", ")}${rest}).`;
    });
    return [...this.general, ...ofRows];
  }

  /** Asks once, and returns the answer if there is one. */
  ask(question: Question): string | undefined {
    const asked = answered(question, this.answers);
    if (!this.questions.some(({ id }) => id === asked.id)) this.questions.push(asked);
    return asked.answer;
  }

  askUnit(question: Pick<Question, "id" | "text" | "flag">, units: readonly Unit[], presumed?: Unit): Unit | undefined {
    const options = units.map(({ label }) => ({ value: label, label }));
    const answer = this.ask({ ...question, options, presumed: presumed?.label });
    return units.find(({ label }) => label === answer);
  }

  /** Asks for a confirmation. The text is part of its ID, so that a tick does not outlast the figures. */
  doubt(text: string): void {
    this.ask({ id: `${CONFIRM} ${text}`, text, options: optionsOf({ yes: "The figures are right" }), fleeting: true });
  }

  /** What the columns mean is still open, so no row can be read yet. */
  get isWaiting(): boolean {
    return this.questions.some((question) => isOpen(question) && !question.fleeting);
  }

  /** Runs `read`. If that throws a RowProblem, the row is listed as skipped. */
  attempt<Value>(line: number, subject: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      this.skipped.push({ line, subject, reason: error.message, ...error.help });
      return undefined;
    }
  }

  eachRow(
    { headers, rows }: Table,
    subjectOf: (row: TableRow) => string,
    read: (row: TableRow, say: Say) => void,
  ): void {
    for (const row of rows) {
      this.attempt(row.line, subjectOf(row), () => {
        if (row.cells.length <= headers.length) return read(row, this.sayOf(row));
        throw new RowProblem(
          `It has ${row.cells.length} values under ${headers.length} column names. Put quotes around any value that holds the separator.`,
        );
      });
    }
  }
}
