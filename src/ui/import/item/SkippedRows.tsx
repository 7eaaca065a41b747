import { type ReactElement, useMemo } from "react";
import { countOf } from "../../../domain/format";
import type { Fix, SkippedRow } from "../../../import/reading";
import { Button } from "../../kit/Button";
import { CheckField } from "../../kit/CheckField";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Select } from "../../kit/SelectField";
import { Fold } from "../Fold";
import type { ItemProps, OnMatch } from "../useImport";

const SWITCHES = [
  { fix: "positions", option: "fixPositions", label: "Correct swapped coordinates and missing minus signs" },
  { fix: "keepClosed", option: "keepClosed", label: "Include closed hospitals" },
] as const;

/** Every row that is not imported, with its reason and whatever can fix it here. */
export function SkippedRows({
  item,
  choices,
  onChoose,
  onMatch,
}: ItemProps & { onMatch: OnMatch }): ReactElement | null {
  // Rows that one click can fix come first.
  const rows = useMemo(
    () =>
      item.skipped
        .map((row, index) => ({ ...row, index }))
        .sort((a, b) => Number(!!a.expected) - Number(!!b.expected) || Number(!a.suggestion) - Number(!b.suggestion)),
    [item.skipped],
  );
  const wanted = (fix: Fix): boolean => rows.some((row) => row.fix === fix);
  const switches = SWITCHES.filter(({ fix, option }) => wanted(fix) || choices[option] !== undefined);
  if (rows.length === 0 && switches.length === 0) return null;

  const noun = item.kind === "surge" ? "file" : "row";
  const reasonOf = ({ line, reason, suggestion, unmatched, candidates = [] }: SkippedRow): ReactElement => (
    <>
      {reason}{" "}
      {suggestion && unmatched && (
        <Button small aria-label={`Yes, match row ${line}`} onClick={() => onMatch(unmatched, suggestion)}>
          Yes, match it
        </Button>
      )}
      {unmatched && candidates.some(({ id }) => id !== suggestion) && (
        <Select
          label={`The site that row ${line} means`}
          value=""
          options={[
            { value: "", label: suggestion ? "It is another site…" : "It is one of my sites…", disabled: true },
            ...candidates.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          onChange={(id) => onMatch(unmatched, id)}
        />
      )}
    </>
  );
  const columns: ScreenColumn<SkippedRow>[] = [
    ...(noun === "row"
      ? [{ title: "Row", numeric: true, cell: (row: SkippedRow) => row.line, value: (row: SkippedRow) => row.line }]
      : []),
    { title: "Name", value: (row) => row.subject ?? null },
    { title: "Why", cell: reasonOf, value: (row) => (row.suggestion ? "" : row.reason) },
  ];
  const elsewhere = rows.filter(({ unmatched, expected }) => unmatched && expected).length;
  const parts = [
    elsewhere < rows.length || elsewhere === 0 ? `${countOf(rows.length - elsewhere, noun)} skipped` : [],
    elsewhere > 0
      ? `${countOf(elsewhere, "row")} of other places, which ${elsewhere === 1 ? "needs" : "need"} nothing`
      : [],
  ];
  return (
    <Fold title={parts.flat().join(", and ")} open={elsewhere === 0 || elsewhere < rows.length}>
      <div className="row import-fixes">
        {switches.map(({ option, label }) => (
          <CheckField
            key={option}
            label={label}
            checked={choices[option] ?? false}
            onChange={(checked) => onChoose({ [option]: checked })}
          />
        ))}
      </div>
      {rows.length > 0 && (
        <DataTable<(typeof rows)[number]>
          label={`Skipped ${noun}s of ${item.name}`}
          columns={columns}
          rows={rows}
          rowKey={(row) => String(row.index)}
          pageSize={5}
        />
      )}
    </Fold>
  );
}
