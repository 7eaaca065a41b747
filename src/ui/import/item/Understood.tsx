import type { ReactElement } from "react";
import { countOf, formatCount } from "../../../domain/format";
import { knownCount, ROLES, type Site } from "../../../domain/site";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Badge } from "../../kit/Notice";
import { Select } from "../../kit/SelectField";
import { ROLE_LABELS } from "../../sites/roleLabels";
import { Fold } from "../Fold";
import type { ItemProps } from "../useImport";

const PAGE_SIZE = 6;
type Row = Site & { line: number };

function siteColumns({ item, choices, onChoose }: ItemProps): ScreenColumn<Row>[] {
  const figure = (title: string, valueIn: (site: Row) => number | undefined, decimals = 0): ScreenColumn<Row> => ({
    title,
    numeric: true,
    cell: (site) => valueIn(site)?.toFixed(decimals) ?? "–",
    value: (site) => valueIn(site) ?? null,
  });
  const isHospital = (site: Row): boolean => site.role !== "staging";
  return [
    { title: "ID", value: (site) => site.id },
    { title: "Name", value: (site) => site.name },
    {
      title: "Role",
      value: (site) => site.role,
      cell: (site) => (
        <Select
          label={`Role of ${site.name}`}
          value={choices.siteRoles?.[site.line] ?? site.role}
          options={ROLES.map((value) => ({ value, label: ROLE_LABELS[value] }))}
          onChange={(role) => onChoose({ siteRoles: { ...choices.siteRoles, [site.line]: role } })}
        />
      ),
    },
    figure("Latitude (°)", (site) => site.latitude, 4),
    figure("Longitude (°)", (site) => site.longitude, 4),
    figure("Ground (ft)", (site) => site.groundFt, 1),
    ...(item.list?.counted ?? []).map(({ id, name }) =>
      figure(name, (site) => (Object.hasOwn(site.counts, id) ? (knownCount(site, id) ?? undefined) : undefined)),
    ),
    {
      title: "Counts are",
      cell: (site) =>
        isHospital(site) && (
          <>
            {site.role === "evacuating" ? "patients" : "free beds"}{" "}
            {(site.countsAssumed || site.countsUnknown) && (
              <Badge tone="warning">{site.countsUnknown ? "not known" : "assumed"}</Badge>
            )}
          </>
        ),
    },
  ];
}

/** The figures as they were read, in the planner's units. */
export function Understood({ open, ...props }: ItemProps & { open: boolean }): ReactElement | null {
  const { name, list, understood } = props.item;
  if (list && list.sites.length > 0) {
    return (
      <Fold title={`What was understood (${countOf(list.sites.length, "site")})`} open={open}>
        <DataTable
          label={`Sites of ${name}`}
          columns={siteColumns(props)}
          rows={list.sites}
          rowKey={(site) => site.id}
          pageSize={PAGE_SIZE}
        />
      </Fold>
    );
  }
  if (!understood) return null;
  const { headers, rows, total } = understood;
  const columns = headers.map((title, index): ScreenColumn<number> => ({ title, cell: (row) => rows[row][index] }));
  return (
    <Fold
      title={`What was understood${total > rows.length ? ` (the first ${formatCount(rows.length)} of ${formatCount(total)})` : ""}`}
      open={open}
    >
      <DataTable
        label={`Figures of ${name}`}
        columns={columns}
        rows={[...rows.keys()]}
        rowKey={String}
        pageSize={PAGE_SIZE}
      />
    </Fold>
  );
}
