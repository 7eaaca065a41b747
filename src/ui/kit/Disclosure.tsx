import { ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import "./disclosure.css";

export interface DisclosureProps {
  title: string;
  /** A word on what is inside, such as "changed". */
  note?: ReactNode;
  children: ReactNode;
}

/** A section one level down. Its contents are not rendered while it is shut. */
export function Disclosure({ title, note, children }: DisclosureProps): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <div className="disclosure">
      <button type="button" className="disclosure-button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight aria-hidden />
        <span>{title}</span> {note}
      </button>
      {open && <div className="disclosure-body stack">{children}</div>}
    </div>
  );
}
