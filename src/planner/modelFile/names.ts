import type { PlanRequest } from "../../domain/plan";

const LONGEST_LABEL = 24;

/** The IDs as they stand in the names of columns and rows. */
export interface Labels {
  sites: Map<string, string>;
  scenarios: Map<string, string>;
}

function plain(id: string): string {
  const unaccented = id.normalize("NFKD").replace(/\p{Mark}/gu, "");
  return unaccented.replace(/[^A-Za-z0-9_.]+/g, "_").slice(0, LONGEST_LABEL) || "_";
}

/** LP and MPS names take no spaces, signs or accents. No plain label has a "#", so a numbered one cannot clash. */
function labelsFor(ids: string[]): Map<string, string> {
  const uses = new Map(ids.filter((id) => plain(id) === id).map((id) => [id, 1]));
  return new Map(
    ids.map((id) => {
      const label = plain(id);
      if (label === id) return [id, id];
      const use = (uses.get(label) ?? 0) + 1;
      uses.set(label, use);
      return [id, use === 1 ? label : `${label}#${use}`];
    }),
  );
}

export function labelsOf({ sites, scenarios }: PlanRequest): Labels {
  return { sites: labelsFor(sites.map(({ id }) => id)), scenarios: labelsFor(scenarios.map(({ id }) => id)) };
}

export function nameOf(kind: string, ...subscripts: (string | number)[]): string {
  return `${kind}(${subscripts.join(",")})`;
}

/** Lines that say which ID each altered label stands for. They are ASCII, and no ID can break out of its line. */
export function alteredLabels(labels: Labels): string[] {
  const quoted = (id: string): string =>
    JSON.stringify(id.slice(0, 36)).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  const lines = (kind: string, byId: Map<string, string>): string[] =>
    [...byId].filter(([id, label]) => id !== label).map(([id, label]) => `${label} is the ${kind} ${quoted(id)}`);
  return [...lines("site", labels.sites), ...lines("scenario", labels.scenarios)];
}
