import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "./Button";
import { IconButton } from "./IconButton";
import "./overlay.css";

export interface DialogProps {
  title: string;
  description?: ReactNode;
  onClose: () => void;
  wide?: boolean;
  /** Buttons, which stay in view while the body scrolls. */
  footer?: ReactNode;
  /** The main button, after those. With no `onClick` it only closes the dialog, and there is nothing to cancel. */
  action?: { label: string; onClick?(): void; disabled?: boolean; cancel?: string };
  children?: ReactNode;
}

/** Mount it only while it shows. */
export function Dialog({ title, description, onClose, wide, footer, action, children }: DialogProps): ReactElement {
  // Radix gives focus back only to a trigger of its own.
  const [opener] = useState(() => document.activeElement);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-overlay" />
        <Primitive.Content
          className={wide ? "dialog dialog-wide" : "dialog"}
          // Neither a stray click nor dropping a half-typed number should throw a whole form away.
          onInteractOutside={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) => document.activeElement?.matches("[data-draft]") && event.preventDefault()}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          {...(!description && { "aria-describedby": undefined })}
        >
          <div className="dialog-head">
            <Primitive.Title>{title}</Primitive.Title>
            <IconButton label="Close" icon={X} onClick={onClose} />
          </div>
          <div className="dialog-body stack">
            {description && <Primitive.Description className="muted">{description}</Primitive.Description>}
            {children}
          </div>
          {(footer || action) && (
            <div className="dialog-foot row">
              {footer}
              {action?.onClick && <Button onClick={onClose}>{action.cancel ?? "Cancel"}</Button>}
              {action && (
                <Button variant="primary" disabled={action.disabled} onClick={action.onClick ?? onClose}>
                  {action.label}
                </Button>
              )}
            </div>
          )}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
