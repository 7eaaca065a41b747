import { InputError } from "../domain/inputError";
import type { Inputs } from "../domain/inputs";
import type { Role } from "../domain/site";
import { ImportSession } from "./drop/importSession";
import { siteCautions } from "./drop/outlook";
import type { DropOutcome, ItemPreview, Offer, Progress } from "./drop/preview";
import type { GivenFiles } from "./drop/recogniseFiles";
import { type Answers, isOpen, type Question } from "./question";
import { describeSkippedRows, type SkippedRow } from "./reading";
import type { Total } from "./sites/allSites";
import { countiesCalled } from "./sites/pickSites";
import { baseName } from "./sourceFile";

export interface ReadOptions {
  /** By the ID of a question, or of an offer, which takes "yes" or "no". */
  answers?: Answers;
  /** Whether each offer stands where no answer says. */
  offers?: Record<string, boolean>;
  /** The roles of a list's counties, by "Galveston", "Orange, TX" or "all". */
  counties?: Record<string, Role>;
  sheets?: readonly string[];
  /** Goes on without the rows that cannot be used. */
  skipRows?: boolean;
  onProgress?(progress: Progress): void;
}

export interface FilesRead extends Omit<DropOutcome, "change"> {
  inputs: Inputs;
  /** What was understood of each file or sheet, with its notes and the answers that were presumed. */
  items: ItemPreview[];
  offers: Offer[];
  /** What else changed, and what is wrong with the sites. */
  warnings: string[];
  /** The patients and free beds before and after any polls. */
  polled?: Total[];
}

/** What keeps one file from being used. */
export interface Unsettled extends Pick<ItemPreview, "name" | "kind" | "error" | "question"> {
  questions: Question[];
  rows: SkippedRow[];
  /** `skipRows` would let the rest be used. */
  maySkipRows?: boolean;
}

/** The files need an answer or a correction. */
export class UnsettledFiles extends InputError {
  /** `advise` may add to each question, and to a file's other faults, how to settle them. */
  constructor(
    readonly files: readonly Unsettled[],
    advise: (file: Unsettled, question?: Question) => string = () => "",
  ) {
    const describe = (file: Unsettled): string[] => {
      const { name, error, question, questions, rows } = file;
      if (questions.length > 0) return questions.map((each) => `${name}: ${each.text}${advise(file, each)}`);
      const fault = error ?? question;
      const faults = fault ? [fault.includes(baseName(name)) ? fault : `${name}: ${fault}`] : [];
      return [[...faults, ...describeSkippedRows(name, rows)].join("\n") + advise(file)];
    };
    super(files.flatMap(describe).join("\n"));
  }
}

/** A site in a row that is skipped would count as dry. */
const NEEDS_EVERY_ROW = ["scenarios", "river"];

function refuseUnsettled(items: readonly ItemPreview[], skipRows = false): void {
  const asked = items.flatMap(({ questions }) => questions);
  // One answer may be meant for several files, and then need not fit them all.
  const isMisanswered = ({ given }: Question): boolean => !!given && !asked.some(({ answer }) => answer === given);
  const unsettled = items.flatMap(({ name, kind, question, ...item }): Unsettled[] => {
    const maySkipRows = !NEEDS_EVERY_ROW.includes(kind ?? "");
    const questions = item.questions.filter((each) => isOpen(each) || isMisanswered(each));
    const rows = skipRows && maySkipRows && !item.error ? [] : item.skipped.filter(({ expected }) => !expected);
    const error = item.stray ? undefined : item.error;
    const isSettled = !error && !question && questions.length + rows.length === 0;
    return isSettled ? [] : [{ name, kind, error, question, questions, rows, maySkipRows }];
  });
  if (unsettled.length > 0) throw new UnsettledFiles(unsettled);
}

/**
 * The inputs after these files, as the page's import would leave them. Nobody is there to read a preview, so an open
 * question, a file that is refused and a row that is lost each throw `UnsettledFiles`.
 */
export async function readFiles(
  start: Inputs,
  given: readonly GivenFiles[],
  options: ReadOptions = {},
): Promise<FilesRead> {
  const { offers = {}, counties, sheets, skipRows, onProgress } = options;
  // A site with a blank count is not skipped, but kept and marked.
  const answers = { ...(skipRows && { "blank-counts": "unknown" }), ...options.answers };
  const onApplied = (items: ItemPreview[]): void => {
    const listed = items.flatMap(({ list }) => list?.counties ?? []);
    const unknown = Object.keys(counties ?? {}).find((name) => name !== "all" && !countiesCalled(name, listed).length);
    if (unknown && listed.length > 0) throw new InputError(`${items[0].name} has no county "${unknown}".`);
    refuseUnsettled(items, skipRows);
  };
  const session = new ImportSession();
  await session.add(given, onProgress);
  const choices = { items: {}, all: { answers, sheets, countiesByName: counties }, offers };
  const { draft, items } = await session.apply(start, choices, onProgress, onApplied);
  // Only now is it known which stray files came with nothing that could be used.
  refuseUnsettled(items, skipRows);
  // It speaks of the page's controls.
  draft.consequences.delete("forecast");
  const cautions = draft.supplied.has("sites") ? siteCautions(draft.inputs.sites) : [];
  const warnings = [...draft.consequences.values(), ...cautions];
  return { inputs: draft.inputs, ...draft.handedOn, items, offers: draft.offers, warnings, polled: draft.polled };
}
