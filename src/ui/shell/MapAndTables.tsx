import { lazy, type ReactElement, useEffect, useSyncExternalStore } from "react";
import { Group, Panel, Separator, useGroupRef } from "react-resizable-panels";
import { readPreference, writePreference } from "../../state/preference";
import type { StepName } from "../../state/viewStore";
import { Contained } from "../kit/Contained";
import { StepTabs } from "./StepTabs";
import { STEPS } from "./steps";

const PlanMap = lazy(() => import("../map/PlanMap"));

/** The same width as in layout.css. */
const narrow = matchMedia("(max-width: 1100px)");

function watchWidth(onChange: () => void): () => void {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

function sharesOf(step: StepName, stacked: boolean): Record<string, number> {
  const map = stacked ? 50 : Number(readPreference(`map-share-${step}`)) || STEPS[step].mapShare;
  return { "map-pane": map, "tables-pane": 100 - map };
}

/** The map beside the tables, with a divider to drag. One map serves every step, so it never starts again. */
export function MapAndTables({ step }: { step: StepName }): ReactElement {
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  const group = useGroupRef();
  useEffect(() => void group.current?.setLayout(sharesOf(step, stacked)), [group, step, stacked]);
  return (
    <div className="app-views">
      <Group
        groupRef={group}
        orientation={stacked ? "vertical" : "horizontal"}
        defaultLayout={sharesOf(step, stacked)}
        onLayoutChanged={(shares, { isUserInteraction }) => {
          if (isUserInteraction && !stacked) writePreference(`map-share-${step}`, String(shares["map-pane"]));
        }}
      >
        <Panel id="map-pane" minSize="20%">
          <section id="map" className="card app-map" aria-label="Map of the plan">
            {STEPS[step].mapBar}
            <div className="app-map-frame">
              <Contained name="The map">
                <PlanMap />
              </Contained>
            </div>
          </section>
        </Panel>
        <Separator className="divider" aria-label="Divider between the map and the tables" />
        <Panel id="tables-pane" minSize="20%">
          <StepTabs step={step} />
        </Panel>
      </Group>
    </div>
  );
}
