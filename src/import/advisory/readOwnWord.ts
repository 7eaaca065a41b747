import type { Advisory, SurgeStretch } from "../../domain/hazards";

/** The list of heights follows these words, whose middle varies. */
const SURGE_LIST = /FOLLOWING HEIGHTS ABOVE GROUND.{0,200}?\.{3}/g;
const STRETCH = /\s*([A-Z][^\d]{1,160}?) ?\.{2,} ?(?:(\d{1,2}) ?(?:-|–|TO) ?|UP TO )(\d{1,2}) ?(?:FEET|FT)\b\.?/y;
const ANY_HEIGHT = /\.{2,} ?(?:UP TO )?\d[^A-Z]{0,8}(?:TO \d+ )?(?:FEET|FT)\b/g;
/** A place, a speed, the first period's chance, and six more with their running totals. */
const WIND_ROW = /\s*([A-Z\d][A-Z\d .'/-]{0,15}?) (34|50|64) (?:X|\d+)(?: (?:X|\d+) ?\( ?(X|\d+)\)){6}/g;
/** A product from further away in the series than this, 12 hours, speaks of another forecast. */
const MOST_NUMBERS_APART = 2;

/** The text under one of the Center's headings. */
export interface Product {
  kind: string;
  stormName: string;
  stormCode?: string;
  number: string;
  body: string;
}

/** "ANCLOTE RIVER, FL TO ENGLEWOOD, FL" as NHC prints it. */
function inTitleCase(area: string): string {
  return area
    .toLowerCase()
    .replace(/(?<![a-z])(?<![a-z]{2}')(?!(?:to|of|the|and|including)\b)[a-z]/g, (letter) => letter.toUpperCase())
    .replace(/\b(?:Tx|La|Ms|Al|Fl|Ga|Sc|Nc|Va|Md|De|Nj|Ny|Ct|Ri|Ma|Nh|Me|Ns)\b(?! Porte)/g, (state) =>
      state.toUpperCase(),
    );
}

function surgeIn(body: string): { stretches: SurgeStretch[]; unread: number } {
  const stretches: SurgeStretch[] = [];
  for (const list of body.matchAll(SURGE_LIST)) {
    STRETCH.lastIndex = list.index + list[0].length;
    for (let row = STRETCH.exec(body); row; row = STRETCH.exec(body)) {
      const [lowFt, highFt] = [Number(row[2] ?? 0), Number(row[3])];
      if (lowFt <= highFt) stretches.push({ area: inTitleCase(row[1]), lowFt, highFt });
    }
  }
  return { stretches, unread: (body.match(ANY_HEIGHT)?.length ?? 0) - stretches.length };
}

/** NHC leaves out a speed whose chance is under 1%. */
function windsIn(body: string): NonNullable<Advisory["windTable"]>["places"] {
  const places = new Map<string, { place: string; gale: number; hurricane: number }>();
  for (const [, place, knots, total] of (body.split(/LOCATION KT\b/)[1] ?? "").matchAll(WIND_ROW)) {
    const row = places.get(place) ?? { place, gale: 0, hurricane: 0 };
    const chance = Math.min(1, Number(total) / 100) || 0;
    places.set(place, {
      ...row,
      ...(knots === "34" && { gale: chance }),
      ...(knots === "64" && { hurricane: chance }),
    });
  }
  return [...places.values()];
}

/** Of the storm's products of one kind, the one nearest the advisory in the series, and the later of two as near. */
function companionOf(advisory: Advisory, products: readonly Product[], kind: string): Product | undefined {
  const nameOf = ({ stormName }: Advisory | Product): string | undefined => stormName.split(" ").at(-1);
  const { stormCode } = advisory;
  const apart = ({ number }: Product): number =>
    Math.abs(Number.parseInt(number, 10) - Number.parseInt(advisory.number, 10));
  return products
    .filter((product) => product.kind === kind && apart(product) <= MOST_NUMBERS_APART)
    .filter((each) => (each.stormCode && stormCode ? each.stormCode === stormCode : nameOf(each) === nameOf(advisory)))
    .sort((a, b) => apart(a) - apart(b) || b.number.localeCompare(a.number, "en", { numeric: true }))[0];
}

/** Gives an advisory the peak surge and the wind probabilities that the products hold for its storm. */
export function withOwnWord(advisory: Advisory, products: readonly Product[]): Advisory {
  const bulletin = companionOf(advisory, products, "ADVISORY");
  const table = companionOf(advisory, products, "WIND SPEED PROBABILITIES");
  const { stretches, unread } = surgeIn(bulletin?.body ?? "");
  const places = windsIn(table?.body ?? "");
  const note = `Some of the peak surge in public advisory ${bulletin?.number} cannot be read. Read it on hurricanes.gov.`;
  return {
    ...withNotes(advisory, [unread > 0 && note]),
    ...(bulletin && stretches.length > 0 && { peakSurge: { number: bulletin.number, stretches } }),
    ...(table && places.length > 0 && { windTable: { number: table.number, places } }),
  };
}

export function withNotes(advisory: Advisory, more: (string | false)[]): Advisory {
  const notes = [...more.filter((note) => note !== false), ...(advisory.notes ?? [])];
  return notes.length > 0 ? { ...advisory, notes } : advisory;
}
