import { type ReactElement, useId, useMemo, useState } from "react";
import { asReported } from "../../analysis/operation/asReported";
import { unlessBadInput } from "../../domain/inputError";
import type { RoadNetwork } from "../../domain/roadNetwork";
import { findRoad, namesIn } from "../../roads/roadNames";
import { useInputs } from "../../state/inputsStore";
import { useOperation } from "../../state/operation/record";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { ClosureRow } from "./ClosureRow";
import { closeRoad } from "./closureEdits";
import "./roads.css";

/** The browser's list of suggestions is slow past this. The route numbers come first, and any name can be typed. */
const MOST_SUGGESTIONS = 2000;

function CloseByName({ network }: { network: RoadNetwork }): ReactElement {
  const id = useId();
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  const [hasBeenFocused, setFocused] = useState(false);
  const closing = useView((view) => view.placing === "closure");
  const names = useMemo(
    () => (hasBeenFocused ? namesIn(network).slice(0, MOST_SUGGESTIONS) : []),
    [network, hasBeenFocused],
  );
  const close = (): void => {
    closeRoad({ name: findRoad(network, typed) });
    setTyped("");
  };
  return (
    <form
      className="field field-stacked"
      onSubmit={(event) => {
        event.preventDefault();
        unlessBadInput(close, setProblem);
      }}
    >
      <label className="field-label" htmlFor={id}>
        Road to close
      </label>
      <div className="closure-choices">
        <input
          id={id}
          type="text"
          list={`${id}-names`}
          placeholder="Name or route number"
          autoComplete="off"
          aria-invalid={problem ? true : undefined}
          value={typed}
          onFocus={() => setFocused(true)}
          onChange={(event) => {
            setTyped(event.target.value);
            setProblem(null);
          }}
        />
        <Button small type="submit" aria-label="Close this road" disabled={typed.trim() === ""}>
          Close
        </Button>
      </div>
      <datalist id={`${id}-names`}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {problem && (
        <span className="field-problem" role="alert">
          {problem}
        </span>
      )}
      <Button small aria-pressed={closing} onClick={() => useView.setState({ placing: closing ? null : "closure" })}>
        Close a stretch on the map
      </Button>
    </form>
  );
}

/** The closed and slowed roads, and the ways to add one. */
export function RoadClosures(): ReactElement {
  const network = useInputs(({ inputs }) => inputs.roadNetwork);
  const state = useOperation();
  const closures = useInputs(({ inputs }) => asReported(inputs, state).closures);
  return (
    <>
      {network ? (
        <CloseByName network={network} />
      ) : (
        <p className="hint">To close a road, first import a road network.</p>
      )}
      {closures.length > 0 && (
        <ul className="plain-list closures" aria-label="Closures">
          {[...closures.keys()].map((place) => (
            <ClosureRow key={place} closure={closures[place]} />
          ))}
        </ul>
      )}
    </>
  );
}
