import { useView, type ViewState } from "../../state/viewStore";

/** The map is often scrolled out of sight, and a change there would seem to be no change at all. */
export function showOnMap(change: Partial<ViewState>): void {
  useView.setState(change);
  document.getElementById("map")?.scrollIntoView();
}
