import { countOf } from "../../domain/format";
import { InputError, isInputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { needsSurgeReference } from "../slosh/looksLikeSurge";
import { readSurge } from "../slosh/readSurge";
import type { SourceFile } from "../sourceFile";
import type { Table } from "../table";
import { kindOfTable, type TableKind } from "../tableKind";
import { applyDistances, applyMatrix } from "./applyDistances";
import { applyRiver } from "./applyRiver";
import { applyScenarios } from "./applyScenarios";
import { applySites } from "./applySites";
import { applySurge, followSurge, type SurgeReading } from "./applySurge";
import { applyUpdate } from "./applyUpdate";
import { cautionsFor } from "./cautionsFor";
import type { DropChoices, ItemChoices } from "./choices";
import { describeTable } from "./describeTable";
import { Draft } from "./draft";
import { dropStaleData } from "./dropStaleData";
import { followRegion, provideStaging } from "./followRegion";
import type { DropOutcome, DropPreview, ItemPreview, Progress } from "./preview";
import { type Recognised, recogniseFiles } from "./recogniseFiles";
import { offerToEvacuate, offerToRelease } from "./settleOrders";

type Item = Recognised & { id: number };
type OnProgress = (progress: Progress) => void;

const APPLY: Record<TableKind, (table: Table, choices: ItemChoices, draft: Draft, preview: ItemPreview) => void> = {
  sites: applySites,
  update: applyUpdate,
  scenarios: applyScenarios,
  distances: applyDistances,
  matrix: applyMatrix,
  river: applyRiver,
};

function applyTable(
  table: Table,
  kind: TableKind | null,
  choices: ItemChoices,
  draft: Draft,
  preview: ItemPreview,
): void {
  const corrected = { ...table, decimalMark: choices.decimalMark ?? table.decimalMark };
  preview.table = describeTable(corrected);
  if (table.rows.length === 0)
    throw new InputError("It has no rows below its first line, so it is not a table that can be used.");
  if (!kind) throw new InputError("Its column names were not recognised. Say what it holds, then choose its columns.");
  APPLY[kind](corrected, choices, draft, preview);
}

/** Holds the files of one import, and works out what any set of choices would make of them. */
export class ImportSession {
  private items: Item[] = [];
  private nextId = 1;
  private readonly surges = new Map<string, Promise<SurgeReading>>();

  /** A file added again, as after mending it, takes the place of its first copy. */
  async add(files: readonly SourceFile[], onProgress: OnProgress = () => {}): Promise<void> {
    const found = await recogniseFiles(files, onProgress);
    if (found.length === 0) throw new InputError("There are no files to read in what was dropped.");
    const isReplaced = (item: Item): boolean =>
      item.content !== "surge" && found.some(({ name }) => name === item.name);
    this.items = [
      ...this.items.filter((item) => !isReplaced(item)),
      ...found.map((item) => ({ ...item, id: this.nextId++ })),
    ];
  }

  async evaluate(
    inputs: Inputs,
    choices: DropChoices,
    onProgress: OnProgress = () => {},
  ): Promise<{ preview: DropPreview; outcome: DropOutcome }> {
    const draft = new Draft(inputs, choices);
    const outcome: DropOutcome = { change: {} };
    const previews: ItemPreview[] = [];
    const choicesOf = (item: Item): ItemChoices => choices.items[item.id] ?? {};
    const kindOf = (item: Item): ItemPreview["kind"] => {
      if (item.content === "table") return choicesOf(item).kind ?? kindOfTable(item.table, draft.inputs.sites);
      return item.content === "unusable" ? null : item.content;
    };
    const apply = async (item: Item): Promise<void> => {
      const { id, name } = item;
      const preview: ItemPreview = {
        id,
        name,
        kind: kindOf(item),
        leftOut: !!choicesOf(item).leftOut,
        notes: [],
        skipped: [],
      };
      previews.push(preview);
      try {
        if (!preview.leftOut) await this.applyItem(item, choicesOf(item), draft, preview, outcome, onProgress);
      } catch (error) {
        if (!isInputError(error)) throw error;
        preview.error = error.message;
      }
    };
    const waiting = (kind?: ItemPreview["kind"]): Item[] =>
      this.items.filter((item) => !previews.some(({ id }) => id === item.id) && (!kind || kindOf(item) === kind));
    const rowsOf = (item: Item): number => (item.content === "table" ? item.table.rows.length : 0);

    // Sites come first, the main list before small additions, since every other file refers to them.
    for (const item of waiting("workspace")) await apply(item);
    for (const item of waiting("sites").sort((a, b) => rowsOf(b) - rowsOf(a))) await apply(item);
    const newSites = draft.supplied.has("sites");
    if (newSites) provideStaging(draft);
    if (newSites) dropStaleData(draft);
    const inNewRegion = newSites && followRegion(draft);
    for (const item of waiting("update")) await apply(item);
    for (const item of waiting()) await apply(item);
    if (draft.supplied.has("surge")) followSurge(draft);
    if (newSites) offerToEvacuate(draft);
    else if ((["surge", "scenarioTable", "river"] as const).some((part) => draft.supplied.has(part)))
      offerToRelease(draft);

    outcome.change = draft.change();
    const changesThreat = Object.keys(outcome.change).some((part) => part !== "distances");
    const preview: DropPreview = {
      items: previews.sort((a, b) => a.id - b.id),
      offers: draft.offers,
      consequences: [...draft.consequences.values()],
      cautions: changesThreat ? cautionsFor(draft.inputs, inNewRegion) : [],
    };
    return { preview, outcome };
  }

  private async applyItem(
    item: Item,
    choices: ItemChoices,
    draft: Draft,
    preview: ItemPreview,
    outcome: DropOutcome,
    onProgress: OnProgress,
  ): Promise<void> {
    if (item.content === "unusable") throw new InputError(item.reason);
    if (outcome.workspace) {
      throw new InputError(
        `The workspace ${outcome.workspace.name} replaces everything. Untick it, or import this afterwards.`,
      );
    }
    if (item.content === "table") {
      applyTable(item.table, preview.kind as TableKind | null, choices, draft, preview);
    } else if (item.content === "workspace") {
      outcome.workspace = { name: item.name, bytes: item.bytes };
      preview.summary = `${item.summary} It takes the place of the present inputs.`;
    } else if (item.content === "advisory") {
      const { stormName, number, issued, track } = item.advisory;
      if (!outcome.advisory || outcome.advisory.issued < issued) outcome.advisory = item.advisory;
      const when = `${issued.slice(0, 16).replace("T", " ")} UTC`;
      preview.summary = `${stormName}, advisory ${number} of ${when}, with ${countOf(track.length, "position")}. Next you see what it proposes, and may accept it.`;
      if (this.items.filter(({ content }) => content === "advisory").length > 1)
        preview.notes.push("Of several advisories, the latest that is ticked is used.");
    } else if (!choices.measuredFrom && needsSurgeReference(item.files)) {
      preview.question =
        "SLOSH exports shapefiles both ways, and the files do not say which these are. Choose what their water levels are measured from.";
    } else {
      const key = `${item.id} ${choices.measuredFrom ?? "datum"}`;
      const options = {
        measuredFrom: choices.measuredFrom,
        onProgress: (done: number, total: number, name: string) => onProgress({ done, total, name }),
      };
      const reading = this.surges.get(key) ?? readSurge(item.files, options);
      this.surges.set(key, reading);
      applySurge(await reading, draft, preview);
    }
  }
}
