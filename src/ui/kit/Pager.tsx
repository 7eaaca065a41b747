import type { ReactElement } from "react";
import { formatCount } from "../../domain/format";
import { Button } from "./Button";

export interface PagerProps {
  label: string;
  page: number;
  pageSize: number;
  rows: number;
  onTurn: (page: number) => void;
}

export function Pager({ label, page, pageSize, rows, onTurn }: PagerProps): ReactElement {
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
