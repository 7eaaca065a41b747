import type { Advisory } from "../../domain/hazards";
import type { Inputs } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import type { ColumnChoices, Columns, Fields } from "../columns";
import type { DecimalMark } from "../parseNumber";
import type { Answers, Question } from "../question";
import type { SkippedRow } from "../reading";
import type { Total } from "../sites/allSites";
import type { ListChoices, ListOutline } from "../sites/pickSites";
import type { Table } from "../table";

export interface Progress {
  done: number;
  total: number;
  name: string;
}

export type OnProgress = (progress: Progress) => void;

export type SitesMode = "replace" | "add";

/** The columns that may be patients or beds. The answer under a column's `id` is its measure and whom it counts. */
export interface CountsPreview {
  columns: { id: string; header: string; measure: string; countedAs: string }[];
  measures: { value: string; label: string }[];
  whom: { value: string; label: string }[];
  /** Those of the file that are used. */
  indexes: number[];
}

export interface TablePreview {
  headers: string[];
  /** A value from each column, to tell them apart by. */
  examples: string[];
  decimalMark: DecimalMark;
  fields: Fields;
  columns: Columns;
  counts?: CountsPreview;
}

/** What was understood of one file, sheet or set of surge grids. */
export interface ItemPreview {
  id: number;
  name: string;
  /** The ID of its kind; null where the content was not recognised. */
  kind: string | null;
  label?: string;
  leftOut: boolean;
  /** Present exactly when the item is ready to be imported. */
  summary?: string;
  /** Why it cannot be imported as it stands. */
  error?: string;
  /** The error is no fault, where other files came with it: this is a folder's README, or a tile of another coast. */
  stray?: boolean;
  /** A choice that only the user can make, and that the import waits for. */
  question?: string;
  questions: Question[];
  notes: string[];
  skipped: SkippedRow[];
  table?: TablePreview;
  /** The figures as they were read. */
  understood?: { headers: string[]; rows: string[][]; total: number };
  list?: ListOutline & { mode: SitesMode; sites: (Site & { line: number })[]; counted: { id: string; name: string }[] };
}

/** Something else that the import can do, which the user may decline. */
export interface Offer {
  id: string;
  label: string;
  accepted: boolean;
}

export interface DropPreview {
  items: ItemPreview[];
  tableKinds: { value: string; label: string }[];
  /** Present where the sites change. */
  totals?: Total[];
  offers: Offer[];
  /** What else changes, with no choice about it. */
  consequences: string[];
  /** What will still stand between the planner and a sound plan, each with its fix. */
  cautions: string[];
}

/** What confirming does. */
export interface DropOutcome {
  change: Partial<Inputs>;
  advisories?: Advisory[];
  workspace?: { name: string; bytes: Uint8Array };
  forDesk?: { kind: "reports" | "roster"; table: Table }[];
  /** What the polls say, for an operation under way. Each site has only the counts that they give for it. */
  counted?: { sites: Site[]; closed: string[] };
}

/** What the user has changed in one file's preview. Whatever is absent is worked out from the file. */
export interface ItemChoices extends ListChoices {
  answers?: Answers;
  columns?: ColumnChoices;
  /** Turns swapped coordinates round and adds missing minus signs. */
  fixPositions?: boolean;
  leftOut?: boolean;
  /** The ID of a kind of table. */
  kind?: string;
  decimalMark?: DecimalMark;
  keepClosed?: boolean;
  sitesMode?: SitesMode;
  /** The names of the only sheets to read, of a workbook that has any of them. */
  sheets?: readonly string[];
  /** Some are those of the last file of this layout. */
  isRemembered?: boolean;
  /** A raster was given as water, so one of ground heights is a slip. */
  isWater?: boolean;
}

export interface DropChoices {
  /** By item ID. */
  items: Record<number, ItemChoices>;
  /** For every item. An answer may be to an offer too, and one under "poll.csv:counts" is for that file only. */
  all?: ItemChoices;
  /** By offer ID. */
  offers: Record<string, boolean>;
}

export const NO_CHOICES: DropChoices = { items: {}, offers: {} };
