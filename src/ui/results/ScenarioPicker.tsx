import { ChevronLeft, ChevronRight } from "lucide-react";
import { memo, type ReactElement, useDeferredValue } from "react";
import { worstScenarioId } from "../../analysis/headline";
import { scenarioOptions, shownScenarioId } from "../../analysis/scenarioView";
import type { Solved } from "../../domain/inputs";
import { useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { IconButton } from "../kit/IconButton";
import { Select } from "../kit/SelectField";
import { Term } from "../kit/Term";
import type { PanelProps } from "./InView";

const show = (scenarioId: string | null): void => useView.setState({ scenarioId });

export function ExpectedOrWorst({ solved, scenarioId, small }: PanelProps & { small?: boolean }): ReactElement[] {
  return Object.entries({ Expected: null, "Worst case": worstScenarioId(solved) }).map(([label, id]) => (
    <Button key={label} small={small} aria-pressed={scenarioId === id} onClick={() => show(id)}>
      {label}
    </Button>
  ));
}

const Picker = memo(function Picker({ solved }: { solved: Solved }): ReactElement {
  const chosen = useView((view) => view.scenarioId);
  const shown = shownScenarioId(solved, chosen);

  const ids = [null, ...solved.plan.scenarios.map(({ id }) => id)];
  const step = (by: number): void => show(ids.at((ids.indexOf(shown) + by) % ids.length) ?? null);
  return (
    <>
      <Term name="scenario">Scenario</Term>
      <ExpectedOrWorst small solved={solved} scenarioId={shown} />
      <span className="scenario-list">
        <Select
          label="Scenario"
          value={shown ?? ""}
          options={scenarioOptions(solved)}
          onChange={(id) => show(id || null)}
        />
        <IconButton small label="Previous scenario" icon={ChevronLeft} onClick={() => step(-1)} />
        <IconButton small label="Next scenario" icon={ChevronRight} onClick={() => step(1)} />
      </span>
    </>
  );
});

/** Chooses what the map and the tables show. */
export function ScenarioPicker(): ReactElement {
  const solved = useDeferredValue(useResult((result) => result.solved));
  return <div className="row scenario-picker">{solved && <Picker solved={solved} />}</div>;
}
