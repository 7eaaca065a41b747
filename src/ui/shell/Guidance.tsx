import { type ReactElement, useState } from "react";
import { create } from "zustand";
import { Button } from "../kit/Button";
import { Term } from "../kit/Term";
import { HelpDialog } from "./HelpDialog";
import { readPreference, writePreference } from "./preference";

const useHelp = create<{ open: boolean }>()(() => ({ open: false }));

export function showHelp(): void {
  useHelp.setState({ open: true });
}

/** A few lines for a first visit, and the longer help behind the header's button. */
export function Guidance(): ReactElement {
  const [dismissed, setDismissed] = useState(() => readPreference("guidance") === "seen");
  const helpOpen = useHelp((help) => help.open);
  const dismiss = (): void => {
    writePreference("guidance", "seen");
    setDismissed(true);
    document.getElementById("plan")?.focus();
  };
  return (
    <>
      {!dismissed && (
        <section className="guidance notice tone-accent" aria-label="Getting started">
          <p>
            <strong>New here?</strong> The sentence above is what to do now, whichever storm comes. Move a control and
            the plan follows. Pick a <Term name="scenario">scenario</Term> to see its trips, or drop your own files on
            the page. Dotted words explain themselves when you click them.
          </p>
          <Button small onClick={dismiss}>
            Got it
          </Button>
        </section>
      )}
      {helpOpen && <HelpDialog onClose={() => useHelp.setState({ open: false })} />}
    </>
  );
}
