import { FileDown } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button } from "../kit/Button";
import { ExportDialog } from "./ExportDialog";

export function ExportMenu(): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <FileDown aria-hidden size="1.1em" />
        Export
      </Button>
      {open && <ExportDialog onClose={() => setOpen(false)} />}
    </>
  );
}
