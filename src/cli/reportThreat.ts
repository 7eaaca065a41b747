import { siteNamer } from "../analysis/siteIndex";
import { countOf } from "../domain/format";
import type { Inputs } from "../domain/inputs";
import type { Threat } from "../domain/scenario";
import { note, warn } from "./terminal";

/** Says where the flooding came from, and names every site at which it is unknown. */
export function reportThreat({ sites }: Inputs, threat: Threat): void {
  note(`${countOf(threat.scenarios.length, "scenario")}. Flooding: ${threat.source}.`);
  for (const warning of threat.warnings) warn(warning);
  const nameOf = siteNamer(sites);
  const byReason = new Map<string, string[]>();
  for (const { site, reason } of threat.notAssessed) {
    const names = byReason.get(reason) ?? [];
    names.push(nameOf(site).includes(site) ? nameOf(site) : `${nameOf(site)} (${site})`);
    byReason.set(reason, names);
  }
  for (const [reason, names] of byReason) {
    warn(
      `${countOf(names.length, "site")} not assessed, which is not the same as dry. ${reason}\n  ${names.join("; ")}`,
    );
  }
}
