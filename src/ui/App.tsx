import { lazy, type ReactElement, useState } from "react";
import { useView } from "../state/viewStore";
import { Controls } from "./controls/Controls";
import { Contained } from "./kit/Contained";
import { Results } from "./results/Results";
import { ScenarioPicker } from "./results/ScenarioPicker";
import { Guidance } from "./shell/Guidance";
import { Header } from "./shell/Header";
import { useShortcuts } from "./shell/useShortcuts";
import { DecisionBar } from "./summary/DecisionBar";
import { Summary } from "./summary/Summary";
import "./shell/layout.css";

const PlanMap = lazy(() => import("./map/PlanMap"));
const Briefing = lazy(() => import("./briefing/Briefing"));

export function App(): ReactElement {
  const [controlsShown, setControlsShown] = useState(true);
  const briefing = useView((view) => view.briefing);
  useShortcuts();
  return (
    <>
      <div className="app">
        <Header controlsShown={controlsShown} onToggleControls={() => setControlsShown(!controlsShown)} />
        <aside id="controls" className="app-controls" aria-label="Controls" hidden={!controlsShown}>
          <Contained name="The controls">
            <Controls />
          </Contained>
        </aside>
        <main id="plan" className="app-main" tabIndex={-1}>
          <DecisionBar />
          <Summary />
          <Guidance />
          <div className="app-views">
            <section id="map" className="card app-map" aria-label="Map of the plan">
              <ScenarioPicker />
              <div className="app-map-frame">
                <Contained name="The map">
                  <PlanMap />
                </Contained>
              </div>
            </section>
            <Results />
          </div>
        </main>
      </div>
      {briefing && (
        <Contained name="The briefing">
          <Briefing />
        </Contained>
      )}
    </>
  );
}
