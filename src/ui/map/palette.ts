/** Each is a CSS variable, so that the map, its legend and the charts cannot drift apart. */
const VARIABLES = {
  land: "--map-land",
  water: "--map-water",
  coast: "--map-coast",
  county: "--map-county",
  state: "--map-state",
  town: "--map-town",
  flood: "--map-flood",
  receiver: "--map-receiver",
  left: "--map-left",
  surface: "--surface",
  text: "--text",
  muted: "--border-strong",
  accent: "--accent",
  ambulance: "--ambulance",
  ambus: "--ambus",
} as const;

export type Colour = keyof typeof VARIABLES;
export type Palette = Record<Colour, string>;

export function cssColour(colour: Colour | undefined): string {
  return colour ? `var(${VARIABLES[colour]})` : "none";
}

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const entries = Object.entries(VARIABLES).map(([colour, name]) => [colour, style.getPropertyValue(name).trim()]);
  return Object.fromEntries(entries);
}
