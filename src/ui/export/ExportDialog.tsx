import type { ReactElement } from "react";
import { useInputs } from "../../state/inputsStore";
import { usePlanState, useResult } from "../../state/resultStore";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import { ModelFiles } from "./ModelFiles";
import { PlanFiles } from "./PlanFiles";
import { type DownloadStatus, useDownload } from "./useDownload";
import "./export.css";

function PlanNotice(): ReactElement | null {
  const inputs = useInputs((state) => state.inputs);
  const failure = useResult((state) => state.failure);
  const state = usePlanState();
  if (state === "final") return null;
  if (state === "improving") {
    return (
      <Notice>The plan is still improving. A file made now holds the best one so far, and says how good it is.</Notice>
    );
  }
  return (
    <Notice tone="warning">
      {failure?.inputs === inputs
        ? `There is no plan for these inputs to export. ${failure.message}`
        : "The plan for the present inputs is not ready. Its files can be made as soon as it arrives."}
    </Notice>
  );
}

function Outcome({ status }: { status: DownloadStatus | null }): ReactElement {
  const failed = status?.state === "failed";
  return (
    <div className="export-outcome">
      {failed && <Notice tone="danger">{status.message}</Notice>}
      <p role="status" className="muted">
        {!failed && (status?.message ?? "Files are made in this browser. Nothing is sent anywhere.")}
      </p>
    </div>
  );
}

export function ExportDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [status, start] = useDownload();
  return (
    <Dialog title="Export the plan" onClose={onClose} footer={<Outcome status={status} />}>
      <PlanNotice />
      <PlanFiles start={start} />
      <ModelFiles start={start} />
    </Dialog>
  );
}
