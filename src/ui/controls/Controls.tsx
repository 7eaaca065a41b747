import { memo, type ReactElement } from "react";
import { AdvisoryPanel } from "../advisory/AdvisoryPanel";
import { FleetControls, OperationPresets } from "./FleetControls";
import { AmbusSlider, TripLimitSlider } from "./MainControls";
import { MoreAssumptions } from "./MoreAssumptions";
import { StormControls } from "./StormControls";

/** The left-hand column. Each control reads only its own value, so a drag renders little else. */
export const Controls = memo(function Controls(): ReactElement {
  return (
    <>
      <section className="control-group" aria-label="Vehicles and time">
        <h2>Vehicles and time</h2>
        <OperationPresets />
        <AmbusSlider />
        <TripLimitSlider />
        <FleetControls />
      </section>
      <section className="control-group" aria-label="The storm">
        <h2>The storm</h2>
        <StormControls />
        <AdvisoryPanel />
      </section>
      <section className="control-group" aria-label="More assumptions">
        <h2>More assumptions</h2>
        <MoreAssumptions />
      </section>
    </>
  );
});
