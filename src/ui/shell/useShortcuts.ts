import { useEffect } from "react";
import { redo, undo } from "../../state/inputsStore";
import { useView } from "../../state/viewStore";
import { startBriefing } from "../briefing/startBriefing";

const TEXT_BOX = 'textarea, input:not([type="range"], [type="checkbox"], [type="radio"])';

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || !(event.target instanceof Element)) return;
  const { target } = event;
  const key = event.key.toLowerCase();
  const inDialog = target.closest('[role="dialog"], [role="menu"]') !== null;
  const { briefing } = useView.getState();

  if (event.ctrlKey || event.metaKey) {
    if ((key !== "z" && key !== "y") || (inDialog && !briefing)) return;
    // Half-typed text keeps the browser's own undo; a number already entered is the plan's to undo.
    if (target.matches(TEXT_BOX) && !target.matches(".number-input input:not([data-draft])")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
    return;
  }
  if (briefing || inDialog || target.matches(`select, ${TEXT_BOX}`)) return;
  if (key === "b") startBriefing();
  if (key === "escape") useView.setState({ selection: null });
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
