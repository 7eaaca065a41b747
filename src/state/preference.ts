// Small things that the browser keeps if it allows that, and that are lost without harm if not.

type Lifetime = "localStorage" | "sessionStorage";

export function readPreference(name: string, storage: Lifetime = "localStorage"): string | null {
  try {
    return globalThis[storage].getItem(`highground-${name}`);
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: string, storage: Lifetime = "localStorage"): void {
  try {
    globalThis[storage].setItem(`highground-${name}`, value);
  } catch {
    // It then lasts until the page closes.
  }
}
