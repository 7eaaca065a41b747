import { FileDown } from "lucide-react";
import { lazy, type ReactElement, useState } from "react";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { Contained } from "../kit/Contained";
import { Dialog } from "../kit/Dialog";
import { Disclosure } from "../kit/Disclosure";
import { Notice } from "../kit/Notice";
import { PlanFiles } from "./PlanFiles";
import { type DownloadStatus, useDownload } from "./useDownload";

const PrintoutFiles = lazy(() => import("./PrintoutFiles"));

function Outcome({ status }: { status: DownloadStatus | null }): ReactElement {
  const failed = status?.state === "failed";
  return (
    <div style={{ flex: 1, minWidth: 0, overflowWrap: "anywhere" }}>
      {failed && <Notice tone="danger">{status.message}</Notice>}
      <p role="status" className="muted">
        {!failed && (status?.message ?? "Files are made in this browser. Nothing is sent anywhere.")}
      </p>
    </div>
  );
}

/** What belongs to the present step comes first, and the rest is folded away. */
export function ExportDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [status, start] = useDownload();
  const isOnTimetable = useView(({ step }) => step === "order" || step === "operation");
  const plan = <PlanFiles start={start} />;
  const printouts = (
    <Contained name="The timetable's printouts">
      <PrintoutFiles start={start} />
    </Contained>
  );
  return (
    <Dialog
      title={`Export the ${isOnTimetable ? "timetable" : "plan"}`}
      onClose={onClose}
      footer={<Outcome status={status} />}
    >
      {isOnTimetable ? printouts : plan}
      <Disclosure
        title={isOnTimetable ? "The plan and its tables" : "The timetable's printouts, for crews and hospitals"}
      >
        {isOnTimetable ? plan : printouts}
      </Disclosure>
    </Dialog>
  );
}

export function ExportMenu(): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <FileDown aria-hidden />
        Export
      </Button>
      {open && <ExportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
