import { type RefObject, useEffect, useRef, useState } from "react";
import type { MapOptions, MapOwner } from "./MapOwner";

const NO_WEBGL =
  "The map needs WebGL2, which this browser has turned off or lacks. Turn on hardware acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari.";
const NOT_LOADED = "The map's code did not load. Reload the page once it is reachable.";

/** Starts the map in the container once `wanted`. Its code, a megabyte, is not fetched before. */
export function useMapOwner(
  container: RefObject<HTMLElement | null>,
  wanted: boolean,
  optionsFor: (container: HTMLElement) => MapOptions,
): { owner: MapOwner | null; failure: string | null } {
  const [state, setState] = useState<{ owner: MapOwner | null; failure: string | null }>({
    owner: null,
    failure: null,
  });
  const latestOptions = useRef(optionsFor);
  useEffect(() => {
    latestOptions.current = optionsFor;
  });
  useEffect(() => {
    if (!wanted) return;
    let ended = false;
    let owner: MapOwner | undefined;
    const start = async (): Promise<void> => {
      const { MapOwner, lacksWebgl } = await import("./MapOwner");
      if (ended || !container.current) return;
      try {
        owner = await MapOwner.create(latestOptions.current(container.current));
      } catch (error) {
        setState({ owner: null, failure: lacksWebgl(error) ? NO_WEBGL : `The map could not start (${error}).` });
        return;
      }
      if (ended) owner.remove();
      else setState({ owner, failure: null });
    };
    start().catch(() => setState({ owner: null, failure: NOT_LOADED }));
    return () => {
      ended = true;
      owner?.remove();
    };
  }, [container, wanted]);
  return state;
}
