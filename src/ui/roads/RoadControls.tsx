import { type ReactElement, useMemo } from "react";
import { busiestRoads, roadLoads } from "../../analysis/roadLoad";
import { siteNamer } from "../../analysis/siteIndex";
import { countOf, formatCount } from "../../domain/format";
import { SETTING_ROWS } from "../../domain/settings";
import { bundledRoads } from "../../region/bundledRoads";
import { describeNetwork, OFF_ROAD_REASONS } from "../../roads/roadSummary";
import { editInputs, editSettings, useInputs } from "../../state/inputsStore";
import { useResult } from "../../state/resultStore";
import { useSettledPlan } from "../../state/settledPlan";
import { useView } from "../../state/viewStore";
import { Removable } from "../controls/ImportedData";
import { RowFields } from "../controls/SettingGroup";
import { CheckField } from "../kit/CheckField";
import { Disclosure } from "../kit/Disclosure";
import { SelectField } from "../kit/SelectField";
import { RoadClosures } from "./RoadClosures";
import "./roads.css";

function BusiestRoads(): ReactElement {
  const solved = useSettledPlan();
  const scenarioId = useView((view) => view.scenarioId);
  const busiest = useMemo(() => (solved ? busiestRoads(roadLoads(solved, scenarioId)) : []), [solved, scenarioId]);
  if (busiest.length === 0) return <p className="hint">No patient is carried on these roads.</p>;
  return (
    <ul className="plain-list road-list" aria-label="Busiest roads">
      {busiest.map(({ name, patients }) => (
        <li key={name}>
          {name} <span className="hint">{countOf(patients, scenarioId ? "patient" : "expected patient")}</span>
        </li>
      ))}
    </ul>
  );
}

function RoadSource(): ReactElement {
  const network = useInputs(({ inputs }) => inputs.roadNetwork);
  if (network && !network.schematic)
    return <Removable name={describeNetwork(network)} change={{ roadNetwork: null }} />;
  return (
    <>
      <SelectField
        label="Drives follow"
        value={network ? "highways" : "estimate"}
        options={[
          { value: "highways", label: "Southeast Texas highways" },
          { value: "estimate", label: "Straight-line estimates" },
        ]}
        onChange={(source) => editInputs({ roadNetwork: source === "highways" ? bundledRoads() : null })}
      />
      {network && (
        <p className="hint">
          These highways are a schematic, written by a language model. Import a road network for every street.
        </p>
      )}
    </>
  );
}

export function RoadControls(): ReactElement {
  const network = useInputs(({ inputs }) => inputs.roadNetwork);
  const useFerries = useInputs(({ inputs }) => inputs.useFerries);
  const detour = useInputs(({ inputs }) => inputs.settings.detour);
  const distances = useInputs(({ inputs }) => inputs.distances.length);
  const nameOf = siteNamer(useInputs(({ inputs }) => inputs.sites));
  const offRoad = useResult(({ solved }) => solved?.roadMatrix?.offRoad) ?? [];
  const hasFerries = useMemo(() => network?.roads.some(({ roadClass }) => roadClass === "ferry"), [network]);
  return (
    <>
      <RoadClosures />
      <RoadSource />
      {hasFerries && (
        <CheckField
          label="Allow car ferries"
          checked={useFerries}
          onChange={(allowed) => editInputs({ useFerries: allowed })}
        />
      )}
      {(!network || offRoad.length > 0) && (
        <RowFields rows={SETTING_ROWS} values={{ detour }} onChange={editSettings} />
      )}
      {distances > 0 && <Removable name={countOf(distances, "imported distance")} change={{ distances: [] }} />}
      {offRoad.length > 0 && (
        <Disclosure title={`Sites off the roads (${formatCount(offRoad.length)})`}>
          <ul className="plain-list road-list">
            {offRoad.map(({ site, reason }) => (
              <li key={site}>
                {nameOf(site)} <span className="hint">{OFF_ROAD_REASONS[reason]}</span>
              </li>
            ))}
          </ul>
        </Disclosure>
      )}
      {network && (
        <Disclosure title="Busiest roads">
          <BusiestRoads />
        </Disclosure>
      )}
    </>
  );
}
