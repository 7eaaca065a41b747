import { useEffect, useRef, useState } from "react";
import { useGesture } from "../../state/inputsStore";
import { type Flood, floodKeeper } from "./floodInView";
import { type Picture, pictureOf } from "./picture";
import type { Scene } from "./scene";

/** While plans stream in, the map is redrawn no more often than this, leaving the processor to the planner. */
const REDRAW_MILLISECONDS = 150;
/** While a slider is in hand: without a graphics card, each frame takes the processor from the drag. */
const DRAGGING_REDRAW_MILLISECONDS = 500;

export interface Drawing {
  /** The scene as it was asked for. */
  scene: Scene;
  picture: Picture;
  flood: Flood | null;
}

/** Follows the scene in a task of its own, so that it never lengthens the render that shows a new plan. */
export function usePicture(scene: Scene, paused: boolean): Drawing | null {
  const [drawing, setDrawing] = useState<Drawing | null>(null);
  const [floodOf] = useState(floodKeeper);
  const lastDrawn = useRef(-Infinity);
  useEffect(() => {
    if (paused) return;
    const pause = useGesture.getState().gesture === "none" ? REDRAW_MILLISECONDS : DRAGGING_REDRAW_MILLISECONDS;
    const timer = setTimeout(
      () => {
        lastDrawn.current = performance.now();
        const picture = pictureOf(scene);
        setDrawing({ scene, picture, flood: floodOf(picture.scene) });
      },
      Math.max(0, lastDrawn.current + pause - performance.now()),
    );
    return () => clearTimeout(timer);
  }, [scene, paused, floodOf]);
  return drawing;
}
