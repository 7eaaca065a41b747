import type { ReactElement } from "react";
import { siteNamer, sitesById } from "../../analysis/siteIndex";
import { totalOf } from "../../domain/counts";
import { countOf, formatCount } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import type { Site } from "../../domain/site";
import { editSite, editSites } from "../../state/siteEdits";
import { REASONS } from "../../storm/notAssessed";
import { zoneNamesOf } from "../../storm/zones/siteZones";
import { NO_ZONE } from "../../storm/zones/zoneNames";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { HeightInput } from "../sites/HeightInput";
import { OrderSelect } from "../sites/OrderSelect";
import { SiteName } from "../sites/SiteName";
import { useSite } from "../sites/useSite";
import { ZoneSelect } from "../zones/ZoneSelect";
import { useSiteRows } from "./selection";

function OwnZone({ id }: { id: string }): ReactElement {
  const { site, name } = useSite(id);
  return <ZoneSelect label={`Zone of ${name}`} zone={site?.zone} onChange={(zone) => editSite(id, { zone })} />;
}

function patientsAt(site: Site): number | null {
  return site.role === "evacuating" ? totalOf(site.counts) : null;
}

/** The sites whose flooding is unknown, by reason, each with its remedies: a height, a zone or an order. */
export function NotAssessed({ solved }: { solved: Solved }): ReactElement {
  const siteRows = useSiteRows((site: Site) => site.id);
  const { notAssessed } = solved.threat;
  if (notAssessed.length === 0) return <p className="table-empty">Every site is assessed for flooding.</p>;
  const { floodRule, hazard } = solved.inputs;
  const sites = sitesById(solved.inputs.sites);
  const nameOf = siteNamer(solved.inputs.sites);
  const hasZones = zoneNamesOf(solved.inputs).length > 0;
  const columns: ScreenColumn<Site>[] = [
    { title: "Site", cell: (site) => <SiteName site={site} name={nameOf(site.id)} />, value: (site) => site.name },
    {
      title: "Patients",
      numeric: true,
      cell: (site) => patientsAt(site)?.toLocaleString("en-US"),
      value: patientsAt,
    },
    { title: "Ground height", numeric: true, cell: (site) => <HeightInput id={site.id} field="groundFt" /> },
    {
      title: floodRule.kind === "hand" || hazard !== "surge" ? "HAND" : undefined,
      numeric: true,
      cell: (site) => <HeightInput id={site.id} field="handFt" />,
    },
    { title: hasZones ? "Zone" : undefined, cell: (site) => <OwnZone id={site.id} /> },
    { title: "Your order", cell: (site) => <OrderSelect id={site.id} /> },
  ];
  return (
    <>
      <h3>{countOf(notAssessed.length, "site")} not assessed for flooding</h3>
      <p>Unknown is not dry. The plan moves nobody from these sites until they are assessed or ordered out.</p>
      {[...new Set(notAssessed.map(({ reason }) => reason))].map((reason, index) => {
        const rows = notAssessed.flatMap((each) => (each.reason === reason && sites.get(each.site)) || []);
        const unordered = rows.filter((site) => site.role === "evacuating" && !site.order).map((site) => site.id);
        return (
          <div key={reason} className="stack">
            <div className="row in-view">
              <p className="notice tone-warning notice-text">{reason}</p>
              {unordered.length > 1 && (
                <Button small onClick={() => editSites(unordered, () => ({ order: "evacuate" }))}>
                  Evacuate these {formatCount(unordered.length)} regardless
                </Button>
              )}
              {(reason === REASONS.blankZone || reason === REASONS.beyondZones) && rows.length > 1 && (
                <Button
                  small
                  onClick={() =>
                    editSites(
                      rows.map(({ id }) => id),
                      () => ({ zone: NO_ZONE }),
                    )
                  }
                >
                  These are in no zone
                </Button>
              )}
            </div>
            <DataTable
              label={`Sites not assessed, list ${index + 1}`}
              {...{ columns, rows, ...siteRows }}
              pageSize={8}
            />
          </div>
        );
      })}
    </>
  );
}
