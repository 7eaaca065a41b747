import { Moon, Sun } from "lucide-react";
import type { ReactElement } from "react";
import { readPreference, writePreference } from "../../state/preference";
import { useView, type ViewState } from "../../state/viewStore";
import { IconButton } from "../kit/IconButton";

/** Starts from the last choice, or else the system's, and keeps the page in step with the store. */
export function keepThemeApplied(): void {
  const chosen = readPreference("theme");
  const dark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const apply = ({ theme }: ViewState): void => document.documentElement.setAttribute("data-theme", theme);
  useView.setState({ theme: dark ? "dark" : "light" });
  apply(useView.getState());
  useView.subscribe((now, before) => {
    if (now.theme === before.theme) return;
    apply(now);
    writePreference("theme", now.theme);
  });
}

export function ThemeButton(): ReactElement {
  const [theme, icon] = useView((view) => view.theme === "dark")
    ? (["light", Sun] as const)
    : (["dark", Moon] as const);
  return <IconButton label={`Use ${theme} colours`} icon={icon} onClick={() => useView.setState({ theme })} />;
}
