import { type ReactElement, useId, useState } from "react";
import { unlessBadInput } from "../../domain/inputError";
import { latestAdvisories, WEATHER_SERVICE } from "../../import/advisory/latestAdvisories";
import { readAdvisories } from "../../import/advisory/readAdvisory";
import { useJob } from "../../state/newestJob";
import { closeAdvisoryDialog, openAdvisoryDialog } from "../../state/viewStore";
import { Dialog } from "../kit/Dialog";
import { Notice, Working } from "../kit/Notice";

/** While `fetching`, it asks the weather service too, and the box is there for when that fails or is slow. */
export function PasteDialog({ fetching }: { fetching: boolean }): ReactElement {
  const id = useId();
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  const fetched = useJob(fetching ? WEATHER_SERVICE : null, async (address, signal) => {
    const advisories = await latestAdvisories({ address, signal });
    if (!signal.aborted) openAdvisoryDialog(advisories);
  });
  const failure = fetched && "error" in fetched && (fetched.error as Error).message;

  const read = (): void =>
    unlessBadInput(() => openAdvisoryDialog(readAdvisories(text, "The pasted text")), setProblem);
  return (
    <Dialog
      title={fetching ? "Get the latest advisory" : "Paste a forecast advisory"}
      description={`${fetching ? "Or paste it. " : ""}On hurricanes.gov, open the storm's Forecast Advisory (not the Public Advisory) and copy all of it. Nothing changes until you accept what it proposes.`}
      onClose={closeAdvisoryDialog}
      action={{ label: "See the proposal", disabled: text.trim() === "", onClick: read }}
    >
      {failure && <Notice tone="danger">{failure}</Notice>}
      {fetching && !failure && <Working>Asking the National Weather Service. Nothing of yours is sent.</Working>}
      <label htmlFor={id}>Text of the advisory</label>
      <textarea
        id={id}
        className="advisory-text"
        autoFocus
        rows={12}
        spellCheck={false}
        placeholder="HURRICANE … FORECAST/ADVISORY NUMBER …"
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setProblem(null);
        }}
      />
      {problem && <Notice tone="danger">{problem}</Notice>}
    </Dialog>
  );
}
