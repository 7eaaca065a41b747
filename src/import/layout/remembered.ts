import type { RememberedLayout } from "../../domain/inputs";
import { hintOf } from "../counts/countLabel";
import type { Card } from "../drop/draft";
import type { ItemChoices } from "../drop/preview";
import { CONFIRM } from "../question";
import { withoutUndefined } from "../reading";
import type { Table } from "../table";
import { phraseOf } from "../units";
import { momentIn } from "./moments";

const MOST_LAYOUTS = 40;
const MOST_HEADERS = 200;

/** The same for tomorrow's poll: its column names without their dates, and what its title or name says that they count. */
function layoutOf(table: Table): string {
  const headers = table.headers.slice(0, MOST_HEADERS).map((header) => phraseOf(momentIn(header)?.rest ?? header));
  return [hintOf(table)?.measure ?? "", ...headers].join("|");
}

/** Today's choices over those of the last file of this layout. */
export function withRemembered(choices: ItemChoices, table: Table, layouts: readonly RememberedLayout[]): ItemChoices {
  const layout = layouts.length > 0 && layoutOf(table);
  const last = layouts.find((each) => each.layout === layout);
  if (!last || (choices.kind && choices.kind !== (last.kind ?? choices.kind))) return choices;
  const columns = (last.columns ?? choices.columns) && { ...last.columns, ...choices.columns };
  const answers = { ...last.answers, ...choices.answers };
  return { ...choices, columns, answers, kind: choices.kind ?? last.kind, isRemembered: true };
}

/** The layouts with this table's lasting choices first; the same list if there is nothing new in them. */
export function remembering(layouts: RememberedLayout[], table: Table, card: Card): RememberedLayout[] {
  const { kind, columns, answers = {} } = card.choices;
  const fleeting = card.questions.flatMap(({ id, fleeting }) => (fleeting ? id : []));
  const isLasting = (id: string): boolean =>
    !id.startsWith(CONFIRM) && !id.startsWith("prefer") && !fleeting.includes(id);
  const lasting = Object.entries(answers).filter(([id, answer]) => answer && isLasting(id));
  if (!kind && !columns && lasting.length === 0) return layouts;
  const entry = withoutUndefined({ layout: layoutOf(table), kind, columns, answers: Object.fromEntries(lasting) });
  if (layouts.some((each) => JSON.stringify(each) === JSON.stringify(entry))) return layouts;
  return [entry, ...layouts.filter(({ layout }) => layout !== entry.layout)].slice(0, MOST_LAYOUTS);
}
