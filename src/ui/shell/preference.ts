/** Small choices about the screen. They are kept if the browser allows it, and lost without harm if not. */
export function readPreference(name: string): string | null {
  try {
    return localStorage.getItem(`highground-${name}`);
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(`highground-${name}`, value);
  } catch {
    // The choice then lasts until the page closes.
  }
}
