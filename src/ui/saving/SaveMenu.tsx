import { Save, TriangleAlert } from "lucide-react";
import { lazy, type ReactElement, Suspense, useState } from "react";
import { useSaving } from "../../state/saving/store";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { Notice } from "../kit/Notice";
import "./saving.css";

const SaveDialog = lazy(() => import("./SaveDialog"));

/** A problem stays until dismissed: a planner who looked away must still learn that work is not being saved. */
function SavingNotices(): ReactElement {
  const notice = useSaving((state) => state.notice);
  const applyUpdate = useSaving((state) => state.applyUpdate);
  const briefing = useView((state) => state.briefing);
  return (
    <div className="saving-notices" role="status" aria-label="Saving" hidden={briefing}>
      {notice && (
        <Notice tone={notice.tone === "problem" ? "danger" : "accent"}>
          <span>{notice.text}</span>
          <Button small onClick={() => useSaving.setState({ notice: null })}>
            Dismiss
          </Button>
        </Notice>
      )}
      {applyUpdate && (
        <Notice tone="accent">
          <span>A newer Highground is ready. It starts when every tab of this one is closed.</span>
          <Button small onClick={applyUpdate}>
            Start it now
          </Button>
          <Button small onClick={() => useSaving.setState({ applyUpdate: null })}>
            Later
          </Button>
        </Notice>
      )}
    </div>
  );
}

export function SaveMenu(): ReactElement {
  const [open, setOpen] = useState(false);
  const status = useSaving((state) => state.status);
  const offline = useSaving((state) => state.offline);
  const failed = status === "failed";
  return (
    <>
      <Button aria-haspopup="dialog" data-saving={status} data-offline={offline} onClick={() => setOpen(true)}>
        {failed ? <TriangleAlert aria-hidden /> : <Save aria-hidden />}
        {failed ? "Save (not saved)" : "Save"}
      </Button>
      <Suspense>{open && <SaveDialog onClose={() => setOpen(false)} />}</Suspense>
      <SavingNotices />
    </>
  );
}
