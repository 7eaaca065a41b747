import { sitesById } from "../../analysis/siteIndex";
import { siteRisks } from "../../analysis/siteRisk";
import { type Bounds, boundsOf } from "../../domain/basemap";
import type { Site } from "../../domain/site";
import type { Selection } from "../../state/viewStore";
import type { Scene } from "./scene";

/** "sites" is all of them, "plan" those that the plan involves, and "storm" all of them with the forecast track. */
export type Frame = "sites" | "plan" | "storm";

const GULF_AND_ATLANTIC: Bounds = [-98, 24, -70, 42];

/** Over all scenarios, so that the frame holds still from one to the next. */
function sitesInPlan({ solved, sites }: Scene): Site[] {
  if (!solved) return sites;
  const risks = siteRisks(solved, null);
  const receivers = new Set(solved.plan.scenarios.flatMap(({ trips }) => trips.map(({ dropoff }) => dropoff)));
  const moving = sites.filter(({ id }) => receivers.has(id) || (risks.get(id)?.floodChance ?? 0) > 0);
  return moving.length > 0 ? [...moving, ...sites.filter(({ role }) => role === "staging")] : sites;
}

export function frameOf(scene: Scene, frame: Frame): Bounds {
  const sites = frame === "plan" ? sitesInPlan(scene) : scene.sites;
  return boundsOf([...sites, ...((frame === "storm" && scene.advisory?.track) || [])]) ?? GULF_AND_ATLANTIC;
}

/** Changes when the hospitals come to cover other ground, and not when a count or a staging area is edited. */
export function regionKey(sites: readonly Site[]): string {
  return String(boundsOf(sites.filter(({ role }) => role !== "staging")));
}

export function selectionBounds(selection: Selection, sites: readonly Site[]): Bounds | null {
  const ids = selection.kind === "site" ? [selection.site] : [selection.pickup, selection.dropoff];
  return boundsOf(ids.flatMap((id) => sitesById(sites).get(id) ?? []));
}
