export type Command = "next" | "previous" | "first" | "last" | "blank" | "controls" | "ignore" | number;

export interface KeyPress {
  key: string;
  /** What has the focus: a control keeps the keys that work it. */
  focus: "text" | "slider" | "button" | "slide";
}

/** What clickers send. These act wherever the focus is, so that the clicker still works after a slider was moved. */
const CLICKER_KEYS: Record<string, Command> = {
  PageDown: "next",
  PageUp: "previous",
  // A clicker's "play" button, which would reload the page.
  F5: "ignore",
};
const LETTER_KEYS: Record<string, Command> = { b: "blank", ".": "blank", c: "controls", n: "next", p: "previous" };
const ARROW_KEYS: Record<string, Command> = {
  ArrowRight: "next",
  ArrowDown: "next",
  ArrowLeft: "previous",
  ArrowUp: "previous",
  Home: "first",
  End: "last",
};

/** A number is a slide, counted from 0. Null leaves the key to the browser. */
export function commandFor({ key, focus }: KeyPress): Command | null {
  if (key in CLICKER_KEYS) return CLICKER_KEYS[key];
  if (focus === "text") return null;
  if (key.toLowerCase() in LETTER_KEYS) return LETTER_KEYS[key.toLowerCase()];
  if (focus === "slider") return null;
  if (key in ARROW_KEYS) return ARROW_KEYS[key];
  if (/^[1-9]$/.test(key)) return Number(key) - 1;
  return focus === "slide" && (key === " " || key === "Enter") ? "next" : null;
}

export function focusOf(target: EventTarget | null): KeyPress["focus"] {
  if (!(target instanceof Element)) return "slide";
  if (target.matches('input[type="range"], [role="slider"]')) return "slider";
  if (target.matches("input, select, textarea")) return "text";
  return target.matches("button, a") ? "button" : "slide";
}
