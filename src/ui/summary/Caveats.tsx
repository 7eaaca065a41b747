import { TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { assumedSiteCount, warningsOf } from "../../analysis/assumptions";
import { countOf } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { NO_FLOOD_DATA } from "../../storm/surge/layeredSurge";
import { Term } from "../kit/Term";
import { TabLink } from "../shell/navigation";

/** What the figures rest on, right under them. */
export function Caveats({ solved, children }: { solved: Solved; children?: ReactNode }): ReactElement {
  const unknown = solved.threat.notAssessed.length;
  const warnings = warningsOf(solved).length;
  return (
    <div className="caveats">
      {children}
      {solved.threat.estimated && <Term name="estimate">Flooding is an estimate</Term>}
      {solved.threat.source.startsWith(NO_FLOOD_DATA) && (
        <Term name="noFloodData">No flood data for this coast: import evacuation zones</Term>
      )}
      {assumedSiteCount(solved.inputs) > 0 && <Term name="assumed">Patients and free beds are assumed</Term>}
      {solved.inputs.settings.model === "published" && <Term name="published">Formulation as published</Term>}
      {unknown > 0 && (
        <TabLink tab="flooding">
          <TriangleAlert aria-hidden />
          {countOf(unknown, "site")} not assessed for flooding
        </TabLink>
      )}
      {warnings > 0 && (
        <TabLink tab="assumptions">
          <TriangleAlert aria-hidden />
          {countOf(warnings, "warning")}
        </TabLink>
      )}
    </div>
  );
}
