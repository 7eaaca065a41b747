import { readPreference, writePreference } from "../preference";

export type Release = () => void;

/**
 * Takes the sole right to write a saved copy, until it is released or the tab closes. Null means that another tab
 * has it. So does a browser that cannot tell (locks need https or localhost), since a wrong guess would lose work.
 */
export function claimCopy(id: string): Promise<Release | null> {
  if (!navigator.locks) return Promise.resolve(null);
  return new Promise((resolve) => {
    const hold = (lock: Lock | null): Promise<void> | void =>
      lock ? new Promise<void>((release) => resolve(() => release())) : resolve(null);
    navigator.locks.request(`highground-${id}`, { ifAvailable: true }, hold).catch(() => resolve(null));
  });
}

/** The copy that this tab showed before it was reloaded. */
export function tabCopyId(): string | null {
  return readPreference("copy", "sessionStorage");
}

export function rememberTabCopy(id: string): void {
  writePreference("copy", id, "sessionStorage");
}
