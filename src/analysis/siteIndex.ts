import type { Site } from "../domain/site";

const indexes = new WeakMap<readonly Site[], Map<string, Site>>();

/** Built once for each list of sites, which never changes in place. */
export function sitesById(sites: readonly Site[]): ReadonlyMap<string, Site> {
  const index = indexes.get(sites) ?? new Map(sites.map((site) => [site.id, site]));
  indexes.set(sites, index);
  return index;
}

const namers = new WeakMap<readonly Site[], (id: string) => string>();

/** Names a site by its ID. Where two sites share a name, the ID follows it to tell them apart. */
export function siteNamer(sites: readonly Site[]): (id: string) => string {
  const known = namers.get(sites);
  if (known) return known;
  const index = sitesById(sites);
  const uses = new Map<string, number>();
  for (const { name } of sites) uses.set(name, (uses.get(name) ?? 0) + 1);
  const nameOf = (id: string): string => {
    const name = index.get(id)?.name;
    if (!name) return id;
    return uses.get(name) === 1 ? name : `${name} (${id})`;
  };
  namers.set(sites, nameOf);
  return nameOf;
}
