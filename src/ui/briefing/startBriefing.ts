import { useView } from "../../state/viewStore";

/** Call it from a key press or a click: browsers grant full screen only then. Refused, the briefing fills the window. */
export function startBriefing(): void {
  useView.setState({ briefing: true });
  if (!document.fullscreenElement) document.documentElement.requestFullscreen?.().catch(() => undefined);
}

export function endBriefing(): void {
  useView.setState({ briefing: false });
  if (document.fullscreenElement) document.exitFullscreen().catch(() => undefined);
}
