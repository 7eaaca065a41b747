import { Tabs } from "radix-ui";
import { lazy, memo, type ReactElement, useEffect } from "react";
import { useInputs } from "../../state/inputsStore";
import { useResult } from "../../state/resultStore";
import { useView } from "../../state/viewStore";
import { Contained } from "../kit/Contained";
import { PlanPanel } from "./PlanPanel";
import { TAB_LABELS, type TabName, tabShowing, useTab } from "./tabStore";
import "./results.css";

const Timeline = lazy(() => import("../timeline/Timeline"));
const WhatIf = lazy(() => import("../whatif/WhatIf"));
const Sites = lazy(() => import("../sites/Sites"));

function Panel({ tab }: { tab: TabName }): ReactElement {
  if (tab === "timeline") return <Timeline />;
  if (tab === "whatIf") return <WhatIf />;
  if (tab === "sites") return <Sites />;
  return <PlanPanel tab={tab} />;
}

/** Only beside the map, where the panel scrolls by itself: below it, scrolling would take the map out of sight. */
function scrollToSelectedRow(): void {
  const panel = document.querySelector(".results-panel");
  if (!panel || panel.scrollHeight <= panel.clientHeight || panel.contains(document.activeElement)) return;
  panel.querySelector("tr[data-selected]")?.scrollIntoView({ block: "nearest" });
}

function followSelection(): () => void {
  return useView.subscribe(({ selection }, before) => {
    if (!selection || selection === before.selection) return;
    useTab.setState(({ tab }) => ({ tab: tabShowing(selection, tab, useInputs.getState().inputs.sites) }));
    requestAnimationFrame(scrollToSelectedRow);
  });
}

/** The tables and charts. Only the open tab is rendered. */
export const Results = memo(function Results(): ReactElement {
  const tab = useTab((state) => state.tab);
  const shortfall = useResult((result) => result.solved?.plan.status === "shortfall");
  useEffect(followSelection, []);
  return (
    <section id="results" className="card results" aria-labelledby="results-title">
      <h2 id="results-title" className="visually-hidden">
        Tables and charts
      </h2>
      <Tabs.Root value={tab} onValueChange={(next) => useTab.setState({ tab: next as TabName })}>
        <Tabs.List className="results-tabs" aria-label="Tables and charts">
          {Object.entries(TAB_LABELS).map(([name, label]) => (
            <Tabs.Trigger key={name} value={name} data-tab={name} className="results-tab">
              {label}
              {name === "left" && shortfall && <span className="tab-mark" aria-hidden />}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        <Tabs.Content key={tab} value={tab} className="results-panel">
          <Contained name={`The ${TAB_LABELS[tab]} tab`}>
            <Panel tab={tab} />
          </Contained>
        </Tabs.Content>
      </Tabs.Root>
    </section>
  );
});
