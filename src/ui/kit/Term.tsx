import { Popover } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { GLOSSARY, type TermName } from "./glossary";
import "./overlay.css";

export type TermProps = {
  children: ReactNode /** The accessible name, when the children are an icon. */;
  label?: string;
} & ({ name: TermName } | { explanation: ReactNode });

/** Words that explain themselves on a click, a tap or Enter. */
export function Term(props: TermProps): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger className="term" aria-label={props.label}>
        {props.children}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="popover" aria-label="Explanation" sideOffset={6} collisionPadding={12}>
          {"name" in props ? GLOSSARY[props.name] : props.explanation}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
