import { countOf } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { remembering, withRemembered } from "../layout/remembered";
import { type Answers, optionsOf } from "../question";
import { listSome } from "../reading";
import { totalsOf } from "../sites/allSites";
import { fileOfTable } from "../sourceFile";
import type { Table } from "../table";
import { Card, Draft, type FileKind, type Found, type KindOfTable, type Summary } from "./draft";
import { FILE_KINDS } from "./fileKinds";
import { newCautions, settleOrders } from "./outlook";
import type { DropChoices, DropOutcome, DropPreview, ItemChoices, ItemPreview, OnProgress } from "./preview";
import { type GivenFiles, kindsFor, type Recognised, recogniseFiles } from "./recogniseFiles";

/** The table as Excel shows it, or with its hidden rows. A site or a flood that only a filter hides is asked about. */
function withHiddenRows(table: Table, card: Card): Table {
  const { rows, hiddenRows = [] } = table;
  if (hiddenRows.length === 0) return table;
  const { kind } = card.shown;
  const shown = new Set(rows.map(({ cells }) => cells[0]));
  const couldLosePatients =
    kind === "scenarios" || (kind === "sites" && hiddenRows.some(({ cells }) => !shown.has(cells[0])));
  const which = hiddenRows.map(({ line, cells }) => `row ${line} (${cells.filter(Boolean).slice(0, 2).join(", ")})`);
  const answer = card.ask({
    id: "hidden-rows",
    text: `The sheet has ${countOf(hiddenRows.length, "hidden row")}: ${listSome(which)}.`,
    options: optionsOf({ skip: "Leave hidden rows out", use: "Use them too" }),
    presumed: couldLosePatients ? undefined : "skip",
    fleeting: true,
  });
  return answer === "use" ? { ...table, rows: [...rows, ...hiddenRows].sort((a, b) => a.line - b.line) } : table;
}

type Item = Recognised & Pick<Found, "once"> & { id: number };

/** Null for a table that is passed over, since another of its file is the one that was asked for. */
function kindOf(item: Item, items: readonly Item[], choices: ItemChoices, inputs: Inputs): FileKind | undefined | null {
  const [table, [given]] = [item.table, item.given];
  if (!table) return item.kind;
  const kinds = kindsFor(given).filter((kind) => "isTable" in kind);
  const own = (each: Table): KindOfTable | undefined => kinds.find((kind) => kind.isTable(each, inputs));
  const all = items.flatMap((other) => (other.given[0] === given && other.table) || []);
  const named = all.filter(({ sheet }) => choices.sheets?.some((name) => name.toLowerCase() === sheet?.toLowerCase()));
  if (!given.holds) {
    if (table.sheet && named.length > 0 && !named.includes(table)) return null;
    return choices.kind ? kinds.find(({ id }) => id === choices.kind) : own(table);
  }
  const suits = (each: Table): boolean =>
    (each.rows.length > 0 || !!each.hiddenRows) && (kinds[0].suits?.(each, inputs) ?? !!own(each));
  // A workbook may keep its sites table beside today's poll. If no sheet suits, the first says what it lacks.
  const candidates = [named.filter(suits), all.filter(suits)].flatMap((tables) => [tables.filter(own), tables]);
  const meant = candidates.find(({ length }) => length > 0) ?? [named[0] ?? all[0]];
  return meant.includes(table) ? (own(table) ?? kinds[0]) : null;
}

/** The choices for every file, for its path and for itself. "poll.csv:counts" answers "counts" for that file only. */
function choicesOf({ id, name, given, table }: Item, { all, items }: DropChoices, { layouts }: Inputs): ItemChoices {
  const prefix = `${fileOfTable(name).toLowerCase()}:`;
  const layers = [all, given[0].choices, items[id]];
  const answers: Answers = Object.fromEntries(
    layers.flatMap((layer) => {
      const said = Object.entries(layer?.answers ?? {});
      const own = said.filter(([question]) => question.toLowerCase().startsWith(prefix));
      return [...said, ...own.map(([question, answer]) => [question.slice(prefix.length), answer])];
    }),
  );
  const choices = Object.assign({}, ...layers, { answers });
  return table ? withRemembered(choices, table, layouts) : choices;
}

async function applyItem(item: Item, kind: FileKind | undefined, card: Card, onProgress: OnProgress): Promise<Summary> {
  card.shown.stray = item.refusal ? item.stray : !kind;
  if (item.refusal) throw new InputError(item.refusal);
  const saved = card.draft.handedOn.workspace?.name;
  if (saved)
    throw new InputError(`The workspace ${saved} replaces everything. Leave it out, or import this afterwards.`);
  if (!item.table) {
    const summary = await item.kind?.apply({ ...item, onProgress }, card);
    for (const { notes } of item.layers) card.say(...notes);
    return summary;
  }
  const { decimalMark = item.table.decimalMark } = card.choices;
  const table = { ...withHiddenRows(item.table, card), decimalMark };
  card.showColumns(table);
  for (const text of table.doubts ?? []) card.doubt(text);
  if (table.rows.length === 0)
    throw new InputError("It has no rows below its first line, so it is not a table that can be used.");
  if (!kind) throw new InputError("Its column names were not recognised. Say what it holds.");
  card.say(...table.notes);
  return (kind as KindOfTable).apply(table, card);
}

/** Holds the files of one import, and works out what any set of choices would make of them. */
export class ImportSession {
  private items: Item[] = [];
  private nextId = 1;

  /** A file added again, as after correcting it, takes the place of its first copy. */
  async add(given: readonly GivenFiles[], onProgress: OnProgress = () => {}): Promise<void> {
    const found = await recogniseFiles(given, onProgress);
    this.items = this.items.filter(({ kind, name }) => kind?.together || found.every((item) => item.name !== name));
    for (const item of found) {
      const readings = new Map<string, Promise<unknown>>();
      const once = <Value>(key: string, read: () => Promise<Value>): Promise<Value> =>
        readings.set(key, readings.get(key) ?? read()).get(key) as Promise<Value>;
      this.items.push({ ...item, id: this.nextId++, once });
    }
  }

  /**
   * The inputs as the files and the choices would leave them, and what was understood of each file. `onApplied` hears of
   * each kind's files in turn, and may throw to save reading the rest.
   */
  async apply(
    inputs: Inputs,
    choices: DropChoices,
    onProgress: OnProgress = () => {},
    onApplied?: (items: ItemPreview[]) => void,
  ): Promise<{ draft: Draft; items: ItemPreview[] }> {
    const draft = new Draft(inputs, choices);
    const cards = new Map<Item, Card>();
    const kindNow = (item: Item): FileKind | undefined | null =>
      kindOf(item, this.items, choicesOf(item, choices, inputs), draft.inputs);
    const used = (kind: FileKind): Card | undefined =>
      [...cards.values()].find(({ shown }) => shown.kind === kind.id && shown.summary);
    const applyAll = async (items: Item[], ofAll?: FileKind): Promise<void> => {
      for (const item of items) {
        const [{ id, name, given, table }, own] = [item, choicesOf(item, choices, inputs)];
        const kind = ofAll ?? (given[0].holds && table ? null : kindNow(item));
        const leftOut = kind === null || !!own.leftOut;
        const rival = kind?.single && used(kind)?.shown.name;
        const card = new Card({ id, name, kind: kind?.id ?? null, label: kind?.label, leftOut }, own, draft);
        cards.set(item, card);
        if (leftOut) continue;
        if (rival) card.shown.error = `A plan has one such table, and ${rival} is used. Leave one of them out.`;
        else await card.run(() => applyItem(item, kind, card, onProgress));
      }
      await ofAll?.settle?.(draft);
      onApplied?.(items.map((item) => (cards.get(item) as Card).preview));
    };
    const waiting = (): Item[] => this.items.filter((item) => !cards.has(item));
    const rankOf = ({ table, given }: Item): number => (table?.rows.length ?? 0) + (given[0].holds ? 1e9 : 0);

    await applyAll(waiting().filter(({ refusal }) => refusal));
    for (const kind of FILE_KINDS) {
      const items = waiting().filter((item) => kindsFor(item.given[0]).includes(kind) && kindNow(item) === kind);
      // The main list of sites comes before small additions to it.
      if (kind.id === "sites") items.sort((a, b) => rankOf(b) - rankOf(a));
      if (items.length > 0) await applyAll(items, kind);
    }
    await applyAll(waiting());
    for (const kind of FILE_KINDS) if (used(kind)) kind.finish?.(draft);
    for (const step of draft.afterwards) step();
    settleOrders(draft);

    const fruitful = new Set([...cards].flatMap(([{ given }, { shown }]) => (shown.summary ? given : [])));
    for (const [{ table, given }, card] of cards) {
      // A stray file is passed over only for the sake of others that came with it.
      card.shown.stray &&= given.some((files) => fruitful.has(files));
      if (!table || !card.shown.summary) continue;
      card.say(card.choices.isRemembered && "Your earlier answers for this layout are used.");
      draft.edit({ layouts: remembering(draft.inputs.layouts, table, card) });
    }
    return { draft, items: [...cards.values()].map(({ preview }) => preview).sort((a, b) => a.id - b.id) };
  }

  /** For the page, which shows what would happen and waits. */
  async evaluate(
    inputs: Inputs,
    choices: DropChoices,
    onProgress?: OnProgress,
  ): Promise<{ preview: DropPreview; outcome: DropOutcome }> {
    const { draft, items } = await this.apply(inputs, choices, onProgress);
    const change: Partial<Inputs> = Object.fromEntries(
      Object.entries(draft.inputs).filter(([part, value]) => value !== inputs[part as keyof Inputs]),
    );
    const changesThreat = Object.keys(change).some((part) => part !== "distances" && part !== "layouts");
    const preview: DropPreview = {
      items,
      tableKinds: FILE_KINDS.filter((kind) => "isTable" in kind).map(({ id, label }) => ({ value: id, label })),
      totals: change.sites && totalsOf(inputs.sites, change.sites),
      offers: draft.offers,
      consequences: [...draft.consequences.values()],
      cautions: changesThreat ? newCautions(draft) : [],
    };
    return { preview, outcome: { change, ...draft.handedOn } };
  }
}
