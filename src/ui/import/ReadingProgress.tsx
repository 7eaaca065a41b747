import type { ReactElement } from "react";
import { formatCount } from "../../domain/format";
import type { Progress } from "../../import/drop/preview";

export function ReadingProgress({ progress }: { progress: Progress | null }): ReactElement {
  const many = progress && progress.total > 1;
  return (
    <div className="import-progress">
      <progress aria-label="Reading files" max={progress?.total} value={many ? progress.done : undefined} />
      <p className="hint">
        Reading {progress?.name ?? "the files"}
        {many && ` (${formatCount(Math.min(progress.total, progress.done + 1))} of ${formatCount(progress.total)})`}…
      </p>
    </div>
  );
}
