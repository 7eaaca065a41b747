import type { LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button, type ButtonProps } from "./Button";

export function IconButton({
  label,
  icon: Icon,
  ...rest
}: ButtonProps & { label: string; icon: LucideIcon }): ReactElement {
  return (
    <Button variant="quiet" aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </Button>
  );
}
