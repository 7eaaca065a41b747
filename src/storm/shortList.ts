import { formatList } from "../domain/format";

/** "a, b and 3 more", for a warning that must stay readable. */
export function shortList(items: readonly string[], most = 5): string {
  return formatList(items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items);
}
