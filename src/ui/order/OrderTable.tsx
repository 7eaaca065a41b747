import { type ReactElement, useMemo } from "react";
import { describeChance, undecidedOf } from "../../analysis/operation/orderFigures";
import { describeVerdict, VERDICT_LABELS } from "../../analysis/operation/verdictWords";
import { siteNamer } from "../../analysis/siteIndex";
import { CHANCE_COLUMN, PATIENTS_COLUMN } from "../../analysis/tables/order";
import { countOf } from "../../domain/format";
import { needsDecision, type SiteOrder } from "../../domain/order";
import type { Site } from "../../domain/site";
import { useInputs } from "../../state/inputsStore";
import { tryOrder } from "../../state/operation/order";
import { recall, useVerdicts } from "../../state/operation/verdicts";
import { editSite, editSites } from "../../state/siteEdits";
import { describeWinds, windsAt } from "../../storm/advisory/windChances";
import { protectionsOf } from "../../storm/assessThreat";
import { Button } from "../kit/Button";
import { DataTable, type ScreenColumn } from "../kit/DataTable";
import { Badge } from "../kit/Notice";
import { Term } from "../kit/Term";
import { useSearch } from "../operation/filters";
import { useSiteRows } from "../results/selection";
import ChangedVerdicts from "./ChangedVerdicts";
import "./order.css";

const CHOICES = [
  { order: "evacuate", label: "Go", goes: true },
  { order: "shelter", label: "Shelter", goes: false },
] as const;

function GoOrShelter({ row, name }: { row: SiteOrder; name: string }): ReactElement {
  const { site } = row;
  return (
    <fieldset className="go-or-shelter" aria-label={`Order for ${name}`}>
      {CHOICES.map(({ order, label, goes }) => (
        <Button
          key={order}
          small
          aria-pressed={row.goes === goes && !needsDecision(row) && row.verdict !== "wait"}
          onClick={() => editSite(site.id, { order })}
        >
          {label}
        </Button>
      ))}
      {site.order ? (
        <Button
          variant="link"
          title="Follow the threshold again"
          onClick={() => editSite(site.id, { order: undefined })}
        >
          Clear
        </Button>
      ) : row.told ? (
        <Button
          variant="link"
          title="Take back the order to go, and follow the threshold again"
          onClick={() => recall(site.id)}
        >
          Recall
        </Button>
      ) : (
        row.decidedBy === "override" && <span className="hint">zone</span>
      )}
    </fieldset>
  );
}

function Chance(row: SiteOrder): ReactElement {
  const protection = useInputs(({ inputs }) => tryOrder(inputs).order && protectionsOf(inputs).get(row.site.id));
  if (protection && !row.notAssessed) {
    return (
      <Term explanation={protection}>
        {describeChance(row)}
        <br />
        <Badge tone="accent">Protected</Badge>
      </Term>
    );
  }
  if (!row.notAssessed) return <>{describeChance(row)}</>;
  return (
    <Term explanation={row.notAssessed}>
      <Badge tone="warning">{describeChance(row)}</Badge>
    </Term>
  );
}

function verdictColumn(timeZone: string, isPending: boolean): ScreenColumn<SiteOrder> {
  return {
    title: "Verdict",
    cell: (row) => {
      if (needsDecision(row)) return "Decide";
      // Only a site that might wait needs the timetable for its verdict.
      const settled = !row.goes ? "stay" : row.told || row.decidedBy !== "chance" ? "go" : undefined;
      const verdict = row.verdict ?? settled;
      if (!verdict) return isPending ? "…" : "";
      const words = describeVerdict({ ...row, verdict }, timeZone);
      return verdict === "go" ? <Badge tone="danger">{words}</Badge> : words;
    },
    value: ({ verdict = "stay", orderBy = "" }) => `${Object.keys(VERDICT_LABELS).indexOf(verdict)} ${orderBy}`,
  };
}

/** Every evacuating site, the most exposed first, after those that wait for a decision. */
export default function OrderTable(): ReactElement {
  const { order, isPending } = useVerdicts();
  const { sites, advisory, incident } = useInputs(({ inputs }) => inputs);
  const siteRows = useSiteRows(({ site }: SiteOrder) => site.id);
  const [search, isSought] = useSearch("Find a site");
  const nameOf = siteNamer(sites);
  // Sites that are not assessed keep the top once decided, so that no row slides under the pointer.
  const rows = useMemo(() => {
    const all = (order?.sites ?? []).filter(({ site }) => isSought(`${site.name} ${site.city ?? ""}`));
    return [...all.filter((row) => row.notAssessed), ...all.filter((row) => !row.notAssessed)];
  }, [order, isSought]);
  if (!order) return <p className="table-empty">There is no order yet.</p>;

  const undecided = undecidedOf(order).map(({ site }) => site.id);
  const decideAll = (choice: Site["order"]): void => editSites(undecided, () => ({ order: choice }));
  const columns: ScreenColumn<SiteOrder>[] = [
    { title: "Site", value: ({ site }) => nameOf(site.id) },
    { ...CHANCE_COLUMN, cell: (row) => <Chance {...row} /> },
    PATIENTS_COLUMN,
    ...(advisory ? [verdictColumn(incident.timeZone, isPending)] : []),
    {
      title: "Order",
      cell: (row) => (
        <>
          <GoOrShelter row={row} name={nameOf(row.site.id)} />
          {advisory && !row.goes && <span className="hint">{describeWinds(windsAt(advisory, row.site))}</span>}
        </>
      ),
      value: (row) => (needsDecision(row) ? 0 : row.goes ? 1 : 2),
    },
  ];
  return (
    <div className="stack order-table">
      <ChangedVerdicts />
      {undecided.length > 0 && (
        <div className="notice tone-warning row">
          <span className="notice-text">Unknown is not dry. Decide for {countOf(undecided.length, "site")}.</span>
          <Button small onClick={() => decideAll("evacuate")}>
            All go
          </Button>
          <Button small onClick={() => decideAll("shelter")}>
            All shelter
          </Button>
        </div>
      )}
      <div className="row table-filters">{search}</div>
      <DataTable
        label="The order"
        {...{ columns, rows }}
        pageSize={20}
        {...siteRows}
        empty={order.sites.length > 0 ? "No site has that name." : "There is no evacuating site."}
      />
    </div>
  );
}
