import { useEffect, useEffectEvent, useMemo } from "react";
import { type Frame, frameOf, regionKey, selectionBounds } from "./framing";
import type { MapOwner } from "./MapOwner";
import type { Scene } from "./scene";

/** Moves the map to a new region, a new advisory, or a selection that is out of view; otherwise leaves it to the user. */
export function useCamera(owner: MapOwner | null, scene: Scene, frame: Frame): void {
  const region = useMemo(() => regionKey(scene.sites), [scene.sites]);
  const planned = useMemo(() => scene.solved && regionKey(scene.solved.inputs.sites), [scene.solved]) === region;
  const storm = scene.advisory && frame === "storm" ? `${scene.advisory.stormName} ${scene.advisory.issued}` : "";
  const subject = [region, frame, frame === "plan" && planned, storm].join();

  const show = useEffectEvent(() => owner?.fit(frameOf(scene, frame)));
  useEffect(() => {
    if (owner && subject) show();
  }, [owner, subject]);

  const reveal = useEffectEvent((selection: NonNullable<Scene["selection"]>) => {
    const bounds = selectionBounds(selection, scene.sites);
    if (bounds) owner?.reveal(bounds);
  });
  useEffect(() => {
    if (owner && scene.selection) reveal(scene.selection);
  }, [owner, scene.selection]);
}
