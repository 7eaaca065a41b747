import type { ReactElement, ReactNode } from "react";
import { sitesById } from "../../analysis/siteIndex";
import { useInputs } from "../../state/inputsStore";
import { type Selection, type StepName, setChoice, useView } from "../../state/viewStore";
import { Button } from "../kit/Button";

/** The tabs of each step, in order. What they show is in steps.tsx, which imports the parts that link here. */
export const STEP_TABS = {
  storm: ["sites", "flooding"],
  plan: ["trips", "staging", "receivers", "left", "costs", "whatIf", "assumptions"],
  order: ["order", "orderReceivers", "yards", "countdown"],
  operation: ["missions", "progress", "runs", "timeline", "fleet"],
} as const satisfies Record<StepName, readonly string[]>;

export type TabName = (typeof STEP_TABS)[StepName][number];

export const STEP_NAMES = Object.keys(STEP_TABS) as StepName[];

/** Opens a tab of any step from elsewhere on the page, and takes the reader to it. */
export function showTab(tab: TabName): void {
  const step = STEP_NAMES.find((name) => STEP_TABS[name].some((each) => each === tab));
  if (!step) return;
  setChoice(step, tab);
  useView.setState({ step });
  requestAnimationFrame(() => document.querySelector<HTMLElement>(`#results [data-tab="${tab}"]`)?.focus());
}

/** The plan's table that has a row for what was picked on the map. Other tabs are left as they are. */
function tabShowing(selection: Selection, tab: TabName = "trips"): TabName {
  if (tab !== "trips" && tab !== "staging" && tab !== "receivers" && tab !== "left") return tab;
  if (selection.kind !== "site") return "trips";
  const role = sitesById(useInputs.getState().inputs.sites).get(selection.site)?.role;
  if (role === "staging") return "staging";
  if (role === "receiving") return tab === "trips" ? tab : "receivers";
  return tab === "left" ? tab : "trips";
}

/** Scrolls the panel alone, so that the map stays in sight. */
function scrollToSelectedRow(): void {
  const panel = document.querySelector(".results-panel");
  const row = panel?.querySelector("tr[data-selected]");
  if (!panel || !row || panel.contains(document.activeElement)) return;
  const [frame, box] = [panel.getBoundingClientRect(), row.getBoundingClientRect()];
  panel.scrollTop += Math.max(0, box.bottom - frame.bottom) - Math.max(0, frame.top - box.top);
}

export function followSelection(): () => void {
  return useView.subscribe(({ selection, step, choices }, before) => {
    if (!selection || selection === before.selection) return;
    if (step === "plan") setChoice(step, tabShowing(selection, choices[step] as TabName | undefined));
    requestAnimationFrame(scrollToSelectedRow);
  });
}

export function TabLink({ tab, children }: { tab: TabName; children: ReactNode }): ReactElement {
  return (
    <Button variant="link" onClick={() => showTab(tab)}>
      {children}
    </Button>
  );
}
