import { InputError, isInputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { Cells } from "../cells";
import type { Columns, Fields } from "../columns";
import { Tally } from "../counts/careUnits";
import type { Layer } from "../layers/layer";
import type { Poll } from "../poll/conflicts";
import { answerTo } from "../question";
import { Remarks } from "../reading";
import type { Total } from "../sites/allSites";
import type { SourceFile } from "../sourceFile";
import type { Table } from "../table";
import type { DropChoices, DropOutcome, ItemChoices, ItemPreview, Offer, Progress, TablePreview } from "./preview";

/** The inputs as they would be after the import, built up file by file. The real ones are never touched. */
export class Draft {
  inputs: Inputs;
  offers: Offer[] = [];
  /** By the part of the inputs that each speaks of. */
  readonly consequences = new Map<string, string>();
  /** The parts that a file of this import has supplied. */
  readonly supplied = new Set<keyof Inputs>();
  /** What the page takes up after the import, beside the change to the inputs. */
  readonly handedOn: Omit<DropOutcome, "change"> = {};
  /** Read, and waiting to be applied together. */
  readonly polls: (Poll & { card: Card })[] = [];
  /** For each site that this import has given, the table that gave it. */
  readonly siteSources = new Map<string, Table>();
  /** What must wait until every file has been applied. */
  readonly afterwards: (() => void)[] = [];
  /** The patients and free beds before and after the polls. */
  polled?: Total[];
  inNewRegion = false;
  /** Some sites were picked from a list that has no roles, and so says nothing of flooding either. */
  pickedFromList = false;

  constructor(
    readonly before: Inputs,
    private readonly choices: DropChoices,
  ) {
    this.inputs = before;
  }

  /** For the present class table and assumed shares. */
  get tally(): Tally {
    return new Tally(this.inputs.settings.classes, this.inputs.bedShares);
  }

  edit(change: Partial<Inputs>): void {
    this.inputs = { ...this.inputs, ...change };
  }

  /** What was said or offered about the old value of this part no longer holds. */
  supply<Part extends keyof Inputs>(part: Part, value: Inputs[Part]): void {
    this.edit({ [part]: value });
    this.supplied.add(part);
    this.consequences.delete(part);
    this.offers = this.offers.filter((offer) => offer.id !== part);
  }

  /** Shows the offer, and tells whether it stands accepted. */
  offer(id: string, label: string, byDefault: boolean): boolean {
    const answer = answerTo(this.choices.all?.answers, id);
    if (answer && !/^(yes|no)$/i.test(answer)) throw new InputError(`${label}? Answer yes or no, not "${answer}".`);
    const accepted = answer ? /yes/i.test(answer) : (this.choices.offers[id] ?? byDefault);
    if (!this.offers.some((offer) => offer.id === id)) this.offers.push({ id, label, accepted });
    return accepted;
  }

  /** Makes the change, if the offer stands accepted. */
  propose(id: string, label: string, byDefault: boolean, change: Partial<Inputs>): void {
    if (this.offer(id, label, byDefault)) this.edit(change);
  }

  /** Makes a change that the user has no choice about, and says so. */
  impose(part: keyof Inputs, consequence: string, change: Partial<Inputs>): void {
    this.edit(change);
    this.consequences.set(part, consequence);
  }
}

const ROWS_SHOWN = 500;

/** One file of the import while it is read: what the user chose for it, and what the preview will show of it. */
export class Card extends Remarks {
  constructor(
    readonly shown: Omit<ItemPreview, "notes" | "questions" | "skipped">,
    readonly choices: ItemChoices,
    readonly draft: Draft,
  ) {
    super(choices.answers);
  }

  get preview(): ItemPreview {
    const skipped = this.skipped.toSorted((a, b) => a.line - b.line);
    return { ...this.shown, notes: this.notes, questions: this.questions, skipped };
  }

  /** Runs a step of the reading. An InputError refuses this file, and not the others. */
  async run(step: () => Summary | Promise<Summary>): Promise<void> {
    try {
      this.shown.summary = await step();
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.shown.error = error.message;
    }
  }

  /** Shows the figures as they were read. */
  showRows<Item>(headers: string[], items: readonly Item[], rowOf: (item: Item) => string[]): void {
    this.shown.understood = { headers, rows: items.slice(0, ROWS_SHOWN).map(rowOf), total: items.length };
  }

  /** Shows which column was taken for which field, for the user to correct. */
  showColumns({ headers, rows, decimalMark }: Table, fields: Fields = {}, columns: Columns = {}): TablePreview {
    const top = rows.slice(0, 50);
    const examples = headers.map((_, index) => top.find(({ cells }) => cells[index])?.cells[index] ?? "");
    this.shown.table = { headers, examples, decimalMark, fields, columns };
    return this.shown.table;
  }

  /** The table's cells by the columns that were found or chosen, which it shows. */
  cellsOf<Key extends string>(table: Table, fields: Fields<Key>): Cells<Key> {
    const cells = new Cells(table, fields, this.choices.columns);
    this.showColumns(table, fields, cells.columns);
    return cells;
  }
}

/** The files of one card in the preview. */
export interface Found {
  name: string;
  /** With the parts of its layers. */
  files: SourceFile[];
  layers: Layer[];
  /** `apply` runs again after every choice, so slow reading goes through this, which keeps the result by `key`. */
  once<Value>(key: string, read: () => Promise<Value>): Promise<Value>;
  onProgress(progress: Progress): void;
}

/** A sentence on what a file gives, once it is ready to import. Nothing while it waits for an answer. */
export type Summary = string | undefined;
/** Edits the card's draft. Throwing an InputError refuses the file. */
type Apply<Content> = (content: Content, card: Card) => Summary | Promise<Summary>;

interface Kind {
  id: string;
  label: string;
  /** The ID of the kind that it is one form of, as a matrix is of distances. */
  formOf?: string;
  /** A plan has only one. */
  single?: boolean;
  /** Runs once after the last file of this kind, before those of the next. */
  settle?(draft: Draft): void | Promise<void>;
  /** Runs once after every file has been applied, if any was of this kind. */
  finish?(draft: Draft): void;
}

/** A CSV file, a sheet, or a layer that no other kind takes. The user can say that it is of another kind. */
export interface KindOfTable extends Kind {
  isTable(table: Table, inputs: Inputs): boolean;
  /** Of a workbook that is given as this kind, the sheets that can be read so. Without it, `isTable` decides. */
  suits?(table: Table, inputs: Inputs): boolean;
  apply: Apply<Table>;
}

export interface KindOfFile extends Kind {
  /** `head` is the first 4 kB. The parts of a shapefile go to `isLayer` only. */
  isFile?(file: SourceFile, head: Uint8Array): boolean | Promise<boolean>;
  isLayer?(layer: Layer): boolean | Promise<boolean>;
  /** All such files of one drop make one card. */
  together?: boolean;
  /** Files were given as this kind, and none looks like it. Returns their layers, or says what they lack. */
  insist?(files: SourceFile[]): Promise<Layer[]>;
  apply: Apply<Found>;
}

export type FileKind = KindOfTable | KindOfFile;
