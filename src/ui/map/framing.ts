import { flowsOf } from "../../analysis/flows";
import { sumOf } from "../../analysis/scenarioView";
import { sitesById } from "../../analysis/siteIndex";
import { siteRisks } from "../../analysis/siteRisk";
import { type Bounds, boundsOf } from "../../domain/basemap";
import type { Site } from "../../domain/site";
import type { Selection } from "../../state/viewStore";
import type { Scene } from "./scene";

/**
 * "plan" holds every site that the plan involves, and "core" those that carry the bulk of it. "sites" is all of them,
 * and "storm" adds the forecast track.
 */
export type Frame = "core" | "plan" | "sites" | "storm";

const GULF_AND_ATLANTIC: Bounds = [-98, 24, -70, 42];
/** One far site with less than this share of the expected patients is not worth shrinking the whole picture for. */
const CORE_SHARE = 0.005;

/** Open staging areas, sites that leave anyone, and sites with more than `share` of the patients moved. */
export function sitesInPlan({ solved, sites }: Scene, scenarioId: string | null, share = 0): Site[] {
  if (!solved) return [];
  const flows = flowsOf(solved, scenarioId);
  const patients = new Map<string, number>();
  for (const flow of flows) {
    for (const id of [flow.pickup, flow.dropoff]) patients.set(id, (patients.get(id) ?? 0) + flow.patients);
  }
  const least = share * sumOf(flows, (flow) => flow.patients);
  const risks = siteRisks(solved, scenarioId);
  const open = new Set(solved.plan.staging.map(({ id }) => id));
  return sites.filter(({ id }) => open.has(id) || (patients.get(id) ?? 0) > least || risks.get(id)?.patientsLeft);
}

/** Made from the expected picture, so that the frame holds still from one scenario to the next. */
export function frameOf(scene: Scene, frame: Frame): Bounds {
  const involved =
    frame === "core" || frame === "plan" ? sitesInPlan(scene, null, frame === "core" ? CORE_SHARE : 0) : [];
  const track = frame === "storm" ? (scene.advisory?.track ?? []) : [];
  return boundsOf([...(involved.length > 1 ? involved : scene.sites), ...track]) ?? GULF_AND_ATLANTIC;
}

/** Changes when the hospitals come to cover other ground, and not when a count or a staging area is edited. */
export function regionKey(sites: readonly Site[]): string {
  return String(boundsOf(sites.filter(({ role }) => role !== "staging")));
}

export function selectionBounds(selection: Selection, sites: readonly Site[]): Bounds | null {
  const ids = selection.kind === "site" ? [selection.site] : [selection.pickup, selection.dropoff];
  return boundsOf(ids.flatMap((id) => sitesById(sites).get(id) ?? []));
}
