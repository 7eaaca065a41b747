import { formatCount } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import { SIZE_LIMITS } from "../../domain/limits";
import type { Site } from "../../domain/site";

export function checkSiteCount(fileName: string, sites: readonly Site[]): void {
  const staging = sites.filter((site) => site.role === "staging").length;
  const refuse = (count: number, what: string, limit: number): void => {
    if (count <= limit) return;
    throw new InputError(
      `${fileName} makes ${formatCount(count)} ${what}, and the limit is ${formatCount(limit)}. Keep only those of your region.`,
    );
  };
  refuse(sites.length, "sites", SIZE_LIMITS.sites);
  refuse(staging, "staging areas", SIZE_LIMITS.stagingAreas);
}
