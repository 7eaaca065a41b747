// All that the package exports. It ships this file, and index.ts is checked against it.
import type { Plan, Station, Timetable } from "../export/json.js";

export type { Plan, Run, Station, Timetable, Trip, Unserved } from "../export/json.js";

declare const opaque: unique symbol;

/** The sites, the storm and the settings. They never change, so any number of calls may share them. */
export interface Inputs {
  readonly [opaque]: true;
}

export interface JobOptions {
  /** Aborting ends the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears what has been read and what is being done, in sentences for people. */
  onProgress?: (message: string) => void;
  /** Hears what was assumed, left out or doubted. Without it, those go to standard error. */
  onWarning?: (message: string) => void;
}

// Every other option is the command's flag of that name: `skipRows` is --skip-rows.

export interface ReadOptions extends JobOptions {
  /** Answers to what a file leaves open, as its error shows them: `{ counts: "free" }`. */
  answer?: Record<string, string>;
  confirm?: boolean;
  skipRows?: boolean;
  sheet?: string[];
  /** The rows to take from a list with no roles: `{ Galveston: "evacuating" }`. */
  county?: Record<string, "staging" | "evacuating" | "receiving">;
  /** Which storm of a feed of advisories. */
  storm?: string;
  /** The chance of each category: `{ 3: 0.4, 4: 0.6 }`. */
  categories?: Partial<Record<1 | 2 | 3 | 4 | 5, number>>;
  evacuate?: string[];
  shelter?: string[];
  /** Road miles for each straight mile, in place of the bundled highways. */
  detour?: number;
}

type Fleet =
  "ambulances" | "ambuses" | "ambusSeats" | `${"ambulance" | "ambus"}${"Speed" | "Loading" | "Cost" | "Stationing"}`;
type Planning = "tMax" | "handover" | "qMin" | "openingCost" | "start" | "timeAllowance" | "gap" | "timeLimit";
type Dispatching = "orderAt" | "doorRate" | "intakeRate" | "shift" | "turnaround" | "within" | "reserve";
type Delays = "confidence" | "delays" | `${"traffic" | "drive" | "loading" | "door"}Spread`;
type Countdown = "prepare" | "requestLead" | "decisionLead";

export interface Settings extends Partial<Record<Fleet | Planning | Dispatching | Delays | Countdown, number>> {
  multiTrip?: boolean;
  objective?: "cost" | "time";
  model?: "highground" | "published";
  /** Orders out this scenario's sites, in place of `orderAt`. */
  forScenario?: string;
  soonest?: boolean;
}

export interface DispatchOptions extends JobOptions {
  /** The open areas and their vehicles, such as a plan's `staging`. Without these or a roster, a plan is made. */
  station?: Station[];
  /** The path of a table of the real vehicles. */
  roster?: string;
  startAt?: Date;
}

export interface ReportOptions extends JobOptions {
  /** Minutes from the start, or a time on the clock. */
  now: number | Date;
  /** The paths of tables of reports, or of files of messages. */
  reports?: string[];
  /** Typed reports, such as "42 have left Mercy". */
  report?: string[];
  roster?: string;
  takeOffer?: boolean;
}

/** Reads files, folders and zips, each known by its content. With no sites among them, it uses the bundled region. */
export function readFiles(paths: readonly string[], options?: ReadOptions): Promise<Inputs>;

/** The same inputs, with these settings changed. */
export function withSettings(inputs: Inputs, settings: Settings): Inputs;

/** Where vehicles should wait, whichever storm comes. The result is that of `highground plan --json`. */
export function plan(inputs: Inputs, options?: JobOptions): Promise<Plan>;

/** One order and its timetable. The result is that of `highground dispatch --json`. */
export function dispatch(inputs: Inputs, options?: DispatchOptions): Promise<Timetable>;

/** Plans again from a timetable and what has happened since. Give it the inputs that made that timetable. */
export function applyReports(inputs: Inputs, previous: Timetable, options: ReportOptions): Promise<Timetable>;
