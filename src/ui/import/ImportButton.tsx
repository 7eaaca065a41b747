import { Upload } from "lucide-react";
import { type ComponentType, type ReactElement, useCallback, useState } from "react";
import { createPortal } from "react-dom";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import type { FileBatch } from "./droppedFiles";
import type { ImportDialogProps } from "./ImportDialog";
import { usePageDrop } from "./usePageDrop";
import "./dropTarget.css";

type Loaded = { Dialog: ComponentType<ImportDialogProps> } | "failed" | null;

/** The header's button and the page-wide drop target. Everything else about importing loads on first use. */
export function ImportButton(): ReactElement {
  const [batches, setBatches] = useState<FileBatch[] | null>(null);
  const [loaded, setLoaded] = useState<Loaded>(null);
  const open = useCallback((batch?: FileBatch): void => {
    setBatches((earlier) => [...(earlier ?? []), ...(batch ? [batch] : [])]);
    import("./ImportDialog").then(
      ({ ImportDialog }) => setLoaded({ Dialog: ImportDialog }),
      () => setLoaded("failed"),
    );
  }, []);
  const dragging = usePageDrop(open);
  const close = (): void => setBatches(null);

  return (
    <>
      <Button onClick={() => open()}>
        <Upload aria-hidden />
        Import
      </Button>
      {batches && loaded && loaded !== "failed" && <loaded.Dialog batches={batches} onAdd={open} onClose={close} />}
      <Dialog open={!!batches && loaded === "failed"} title="Import" onClose={close}>
        <Notice tone="danger">
          The file reader could not be loaded. Check the connection and reload; nothing has changed.
        </Notice>
      </Dialog>
      {dragging &&
        createPortal(
          <div className="drop-target">
            <p>Drop files, folders or zips. You see a preview before anything changes.</p>
          </div>,
          document.body,
        )}
    </>
  );
}
