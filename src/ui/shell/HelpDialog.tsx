import type { ReactElement } from "react";
import { Dialog } from "../kit/Dialog";

const STEPS = [
  ["Say what is coming", "Set the chance of each category, or paste a National Hurricane Center advisory."],
  ["Say what you have", "Set the vehicles and the longest allowed trip. Enter today's patients and beds under Sites."],
  ["Read the decision", "It names the staging areas to open and the vehicles to station, before the storm is known."],
  ["Check the worst case", "One click above the map shows its trips. Anyone left behind is listed, with the mend."],
  ["Brief and hand out", "Briefing fills the screen for the room. Export makes the PDF and the spreadsheets."],
];

const KEYS = [
  ["B", "Start the briefing"],
  ["Ctrl or ⌘ + Z", "Undo; with Shift, redo"],
  ["Arrow keys", "Move a slider, step a number, or change tab"],
  ["Enter", "Accept a typed number, or select a row"],
  ["Esc", "Drop what is being typed, or clear the selection"],
];

function Pairs({ pairs }: { pairs: string[][] }): ReactElement {
  return (
    <dl className="help-pairs">
      {pairs.map(([name, meaning]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

export function HelpDialog({ onClose }: { onClose: () => void }): ReactElement {
  return (
    <Dialog
      title="How to use Highground"
      description="A planning aid, not an order: check its assumptions against today's facts. Nothing that you enter leaves this browser."
      onClose={onClose}
    >
      <Pairs pairs={STEPS} />
      <h3>Keys</h3>
      <Pairs pairs={KEYS} />
    </Dialog>
  );
}
