import { Focus, Maximize, Minus, Plus, Tornado } from "lucide-react";
import type { ReactElement } from "react";
import { bandedForecast, type Scene } from "../../../analysis/map/scene";
import { shorten } from "../../../domain/format";
import { usePins } from "../../../state/pinStore";
import { setChoice, useView } from "../../../state/viewStore";
import { Button } from "../../kit/Button";
import { IconButton } from "../../kit/IconButton";
import { Select } from "../../kit/SelectField";
import { frameOf } from "../canvas/framing";
import type { MapOwner } from "../canvas/MapOwner";

export function MapTools({ owner, scene }: { owner: MapOwner; scene: Scene }): ReactElement {
  const placing = useView((view) => view.placing !== null);
  const pins = usePins((state) => state.pins);
  const moves = [
    { name: "Zoom in", Icon: Plus, act: () => owner.zoomBy(1) },
    { name: "Zoom out", Icon: Minus, act: () => owner.zoomBy(-1) },
    { name: "Frame the plan", Icon: Focus, act: () => owner.fit(frameOf(scene, "core")) },
    { name: "Show all sites", Icon: Maximize, act: () => owner.fit(frameOf(scene, "sites")) },
    ...(scene.advisory || bandedForecast(scene)
      ? [{ name: "Show the storm", Icon: Tornado, act: () => owner.fit(frameOf(scene, "storm")) }]
      : []),
  ];
  return (
    <>
      <div className="map-moves">
        {moves.map(({ name, Icon, act }) => (
          <IconButton key={name} small variant="plain" label={name} icon={Icon} onClick={act} />
        ))}
      </div>
      {!scene.operation && (
        <div className="map-tools row">
          {pins.length > 0 && (
            <Select
              label="Compare with a pinned plan"
              value={scene.pinned?.id ?? ""}
              options={[
                { value: "", label: "No comparison" },
                ...pins.map(({ id, name }) => ({ value: id, label: `Change from ${shorten(name, 28)}` })),
              ]}
              onChange={(id) => useView.setState({ comparedPinId: id || null })}
            />
          )}
          {scene.subject === "flows" && scene.solved?.inputs.roadNetwork && (
            <Button small aria-pressed={Boolean(scene.roadLoad)} onClick={() => setChoice("roadLoad", !scene.roadLoad)}>
              Road load
            </Button>
          )}
          {scene.subject === "flows" && (
            <Button small aria-pressed={scene.emptyLegs} onClick={() => setChoice("emptyLegs", !scene.emptyLegs)}>
              Empty legs
            </Button>
          )}
          <Button
            small
            aria-pressed={placing}
            onClick={() => useView.setState({ placing: placing ? null : { site: null, name: "" } })}
          >
            Add staging area
          </Button>
        </div>
      )}
    </>
  );
}
