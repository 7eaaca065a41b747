import { type BedShares, withAssumedCounts } from "../domain/bedShares";
import { countIn } from "../domain/counts";
import type { Inputs } from "../domain/inputs";
import { countedAt } from "../domain/patientClass";
import type { Role, Site } from "../domain/site";
import { editInputs, useInputs } from "./inputsStore";

const present = (): Inputs => useInputs.getState().inputs;

/** Applies a change; a field set to undefined is dropped, and assumed counts follow the beds and the role. */
function changed(site: Site, change: Partial<Site>): Site {
  const isRecounted = (change.counts ?? site.counts) !== site.counts || change.countsAssumed;
  const fields = Object.entries({ ...site, ...change, ...(isRecounted && { totalSplit: undefined }) }).filter(
    ([, value]) => value !== undefined,
  );
  return withAssumedCounts(
    Object.fromEntries(fields) as unknown as Site,
    present().bedShares,
    present().settings.classes,
  );
}

/** One step of undo, however many sites it changes. */
export function editSites(ids: readonly string[], change: (site: Site) => Partial<Site>): void {
  const { sites } = present();
  const chosen = new Set(ids);
  editInputs({ sites: sites.map((site) => (chosen.has(site.id) ? changed(site, change(site)) : site)) });
}

export function editSite(id: string, change: Partial<Site>): void {
  editSites([id], () => change);
}

/** A typed count is a reported one. A site that is not known stays so while a count is blank, until a 0 is typed. */
export function countChange(
  site: Pick<Site, "role" | "counts" | "countsUnknown">,
  id: string,
  count: number,
): Partial<Site> {
  const counts = { ...site.counts, [id]: count };
  const hasBlank = countedAt(site.role, present().settings.classes).some((each) => countIn(counts, each.id) === 0);
  return {
    counts,
    countsAssumed: undefined,
    countsUnknown: (site.countsUnknown && hasBlank && count > 0) || undefined,
  };
}

export function setCount(id: string, countId: string, count: number): void {
  editSites([id], (site) => countChange(site, countId, count));
}

/** Patients are not free beds, so a site's counts start again from its beds, or are unknown if those are. */
export function roleChange(site: Pick<Site, "beds">, role: Role): Partial<Site> {
  return {
    role,
    counts: {},
    countsAssumed: site.beds === undefined ? undefined : true,
    countsUnknown: site.beds === undefined && role !== "staging" ? true : undefined,
    order: undefined,
    forced: undefined,
    openingCost: undefined,
  };
}

export function withBedShares(inputs: Inputs, bedShares: BedShares): Pick<Inputs, "sites" | "bedShares"> {
  return { bedShares, sites: inputs.sites.map((site) => withAssumedCounts(site, bedShares, inputs.settings.classes)) };
}

export function editBedShares(change: Partial<BedShares>): void {
  editInputs(withBedShares(present(), { ...present().bedShares, ...change }));
}

/** Returns the ID that it gave the site. */
export function addSite(fields: Omit<Site, "id">): string {
  const { sites } = present();
  const taken = new Set(sites.map((site) => site.id));
  let number = 1;
  while (taken.has(`added-${number}`)) number += 1;
  const id = `added-${number}`;
  editInputs({ sites: [...sites, changed({ id, ...fields }, {})] });
  return id;
}

function withoutReceiver(site: Site, id: string): Site {
  const { preferredReceivers, forbiddenReceivers } = site;
  if (!preferredReceivers?.includes(id) && !forbiddenReceivers?.includes(id)) return site;
  const without = (ids?: string[]): string[] | undefined => ids?.filter((other) => other !== id);
  return changed(site, {
    preferredReceivers: without(preferredReceivers),
    forbiddenReceivers: without(forbiddenReceivers),
  });
}

/** Takes the site out of the imported tables too, which may name only known sites. */
export function removeSite(id: string): void {
  const { sites, distances, scenarioTable, river } = present();
  editInputs({
    sites: sites.filter((site) => site.id !== id).map((site) => withoutReceiver(site, id)),
    distances: distances.filter(({ from, to }) => from !== id && to !== id),
    river: river && { ...river, sites: river.sites.filter(({ site }) => site !== id) },
    scenarioTable: scenarioTable && {
      ...scenarioTable,
      scenarios: scenarioTable.scenarios.map((scenario) => ({
        ...scenario,
        flooded: scenario.flooded.filter(({ site }) => site !== id),
      })),
    },
  });
}
