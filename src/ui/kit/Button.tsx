import type { ComponentProps, ReactElement } from "react";
import "./button.css";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet" | "link";
  small?: boolean;
}

/** With `aria-pressed` it draws as a toggle. */
export function Button({ variant = "plain", small, className, ...rest }: ButtonProps): ReactElement {
  const classes = ["button", `button-${variant}`, small && "button-small", className];
  return <button type="button" className={classes.filter(Boolean).join(" ")} {...rest} />;
}
