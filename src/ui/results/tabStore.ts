import { create } from "zustand";
import { sitesById } from "../../analysis/siteIndex";
import type { Site } from "../../domain/site";
import type { Selection } from "../../state/viewStore";

export const TAB_LABELS = {
  trips: "Trips",
  staging: "Staging",
  receivers: "Receivers",
  left: "Left behind",
  costs: "Costs",
  timeline: "Timeline",
  whatIf: "What if",
  sites: "Sites",
  assumptions: "Assumptions",
} as const;

export type TabName = keyof typeof TAB_LABELS;

export const useTab = create<{ tab: TabName }>()(() => ({ tab: "trips" }));

/** Opens a tab from elsewhere on the page, and takes the reader to it. */
export function showTab(tab: TabName): void {
  useTab.setState({ tab });
  document.getElementById("results")?.scrollIntoView({ block: "start" });
  document.querySelector<HTMLElement>(`#results [data-tab="${tab}"]`)?.focus({ preventScroll: true });
}

/** The table that has a row for what was picked on the map. Other tabs are left as they are. */
export function tabShowing(selection: Selection, tab: TabName, sites: readonly Site[]): TabName {
  if (tab !== "trips" && tab !== "staging" && tab !== "receivers" && tab !== "left") return tab;
  if (selection.kind === "flow") return "trips";
  const role = sitesById(sites).get(selection.site)?.role;
  if (role === "staging") return "staging";
  if (role === "receiving") return tab === "trips" ? tab : "receivers";
  return tab === "left" ? tab : "trips";
}
