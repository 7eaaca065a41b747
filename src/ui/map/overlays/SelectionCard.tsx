import { X } from "lucide-react";
import { type ReactElement, useMemo, useState } from "react";
import type { Scene } from "../../../analysis/map/scene";
import { sitesById } from "../../../analysis/siteIndex";
import type { Site } from "../../../domain/site";
import { useView } from "../../../state/viewStore";
import { Button } from "../../kit/Button";
import { IconButton } from "../../kit/IconButton";
import { DetailsList } from "./DetailsList";
import { detailsOf } from "./details";

export function SelectionCard({ scene, onMove }: { scene: Scene; onMove(site: Site): void }): ReactElement | null {
  const { selection } = scene;
  const details = useMemo(() => scene.selection && detailsOf(scene.selection, scene), [scene]);
  const [unfolded, setUnfolded] = useState(false);
  if (!details) return null;
  // The whole card would hide the very roads that it names.
  const isFolded = details.via !== undefined && !unfolded;
  const site = selection?.kind === "site" ? sitesById(scene.sites).get(selection.site) : undefined;
  return (
    <section className="map-details map-card" data-folded={isFolded} aria-label="Selected on the map">
      <IconButton
        small
        className="map-card-close"
        label="Clear the selection"
        icon={X}
        onClick={() => useView.setState({ selection: null })}
      />
      {isFolded ? <p className="map-details-title">{details.via}</p> : <DetailsList details={details} />}
      {details.via && (
        <Button variant="link" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
          {unfolded ? "Hide the details" : "Details"}
        </Button>
      )}
      {site?.role === "staging" && !scene.operation && (
        <Button small onClick={() => onMove(site)}>
          Move this staging area
        </Button>
      )}
    </section>
  );
}
