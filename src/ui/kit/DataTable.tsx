import { type MouseEvent, type ReactElement, type ReactNode, useMemo, useState } from "react";
import { type Cell, type Column, textOf, titled } from "../../analysis/tables/columns";
import { formatCount } from "../../domain/format";
import { Button } from "./Button";
import "./table.css";

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** Stable, with blanks last in either direction. */
export function sortRows<Row>(rows: readonly Row[], valueIn: (row: Row) => Cell, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  return rows
    .map((row) => ({ row, value: valueIn(row) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return sign * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`));
    })
    .map(({ row }) => row);
}

/** `cell` draws more than the column's text. A column with no value holds controls, and does not sort. */
export interface ScreenColumn<Row> extends Partial<Column<Row>> {
  cell?(row: Row): ReactNode;
}

export interface DataTableProps<Row> {
  /** The table's accessible name. */
  label: string;
  /** Those with a title are shown. */
  columns: readonly ScreenColumn<Row>[];
  rows: readonly Row[];
  /** Draws the cells of columns that the files share, by their titles. */
  cells?: Record<string, (row: Row, plain: ReactNode) => ReactNode>;
  /** For rows that hold a control, which must stay with its row. */
  rowKey?: (row: Row) => string;
  /** A click on a row, or Enter on its first cell, which must then hold no control of its own. */
  onSelect?: (row: Row) => void;
  isSelected?: (row: Row) => boolean;
  /** When this changes, the table turns to the page of the first selected row. */
  reveal?: unknown;
  pageSize?: number;
  empty?: ReactNode;
}

interface PagerProps {
  label: string;
  page: number;
  pageSize: number;
  rows: number;
  onTurn: (page: number) => void;
}

function Pager({ label, page, pageSize, rows, onTurn }: PagerProps): ReactElement {
  const last = Math.min(rows, (page + 1) * pageSize);
  return (
    <div className="row table-pager">
      <span className="hint">
        Rows {formatCount(page * pageSize + 1)}–{formatCount(last)} of {formatCount(rows)}
      </span>
      <Button small aria-label={`Previous page of ${label}`} disabled={page === 0} onClick={() => onTurn(page - 1)}>
        Previous
      </Button>
      <Button small aria-label={`Next page of ${label}`} disabled={last === rows} onClick={() => onTurn(page + 1)}>
        Next
      </Button>
    </div>
  );
}

/** A line for each type or kind, so that any number of them fits in one column. */
function inLines({ isList, numeric }: ScreenColumn<never>, text = ""): ReactNode {
  if (!isList && !(numeric && text.includes("\n"))) return text;
  return (
    <span className="cell-lines">
      {text.split("\n").map((line) => (
        <span key={line}>{line} </span>
      ))}
    </span>
  );
}

/** Sortable, and drawn a page at a time so that thousands of rows cost no more than a dozen. */
export function DataTable<Row>(props: DataTableProps<Row>): ReactElement {
  const { label, rows, cells = {}, rowKey, onSelect, isSelected, reveal, pageSize = 12 } = props;
  const columns = titled(props.columns);
  const [sort, setSort] = useState<{ title: string; descending: boolean } | null>(null);
  const sortBy = columns.find(({ title }) => title === sort?.title)?.value;
  const sorted = useMemo(() => (sortBy && sort ? sortRows(rows, sortBy, sort.descending) : rows), [rows, sortBy, sort]);

  const [place, setPlace] = useState<{ page: number; revealed?: unknown }>({ page: 0 });
  const page = Math.min(place.page, Math.max(0, Math.ceil(sorted.length / pageSize) - 1));
  const shown = sorted.slice(page * pageSize, (page + 1) * pageSize);
  if (reveal !== place.revealed) {
    const index = isSelected && !shown.some(isSelected) ? sorted.findIndex(isSelected) : -1;
    setPlace({ page: index < 0 ? page : Math.floor(index / pageSize), revealed: reveal });
  }
  const turnTo = (next: number): void => setPlace({ page: next, revealed: reveal });
  const sortOn = ({ title = "", numeric }: ScreenColumn<Row>): void => {
    setSort({ title, descending: sort?.title === title ? !sort.descending : Boolean(numeric) });
    turnTo(0);
  };
  const onRowClick = (event: MouseEvent, row: Row): void => {
    if (!(event.target as Element).closest("input, select, button:not(.row-button), .number-input")) onSelect?.(row);
  };
  const draw = (column: (typeof columns)[number], row: Row): ReactNode => {
    const plain = column.cell ? column.cell(row) : inLines(column, textOf(column, row));
    return Object.hasOwn(cells, column.title) ? cells[column.title](row, plain) : plain;
  };
  const align = (column: ScreenColumn<Row>): string | undefined => (column.numeric ? "numeric" : undefined);
  const order = sort?.descending ? "descending" : "ascending";

  if (rows.length === 0) return <p className="table-empty">{props.empty ?? "Nothing to show."}</p>;
  return (
    <div className="data-table">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard */}
      <section className="table-scroll" aria-label={`${label}, table`} tabIndex={0}>
        <table aria-label={label}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.title}
                  scope="col"
                  className={align(column)}
                  aria-sort={sort?.title === column.title ? order : undefined}
                >
                  {column.value ? (
                    <button type="button" onClick={() => sortOn(column)}>
                      {column.title}
                    </button>
                  ) : (
                    column.title
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, at) => (
              <tr
                key={rowKey?.(row) ?? at}
                data-selected={isSelected?.(row) || undefined}
                onClick={onSelect && ((event) => onRowClick(event, row))}
              >
                {columns.map((column, index) => (
                  <td key={column.title} className={align(column)}>
                    {index === 0 && onSelect ? (
                      <button type="button" className="row-button" aria-pressed={isSelected?.(row)}>
                        {draw(column, row)}
                      </button>
                    ) : (
                      draw(column, row)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
          {columns.some(({ total }) => total) && (
            <tfoot>
              <tr>
                {columns.map((column) => (
                  <td key={column.title} className={align(column)}>
                    {inLines(column, column.total?.(rows))}
                  </td>
                ))}
              </tr>
            </tfoot>
          )}
        </table>
      </section>
      {sorted.length > pageSize && <Pager {...{ label, page, pageSize }} rows={sorted.length} onTurn={turnTo} />}
    </div>
  );
}
