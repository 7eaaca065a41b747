import { CircleHelp, Moon, PanelLeft, Presentation, Sun } from "lucide-react";
import type { ReactElement } from "react";
import { useView } from "../../state/viewStore";
import { startBriefing } from "../briefing/startBriefing";
import { ExportMenu } from "../export/ExportMenu";
import { ImportButton } from "../import/ImportButton";
import { Button } from "../kit/Button";
import { IconButton } from "../kit/IconButton";
import { SaveMenu } from "../saving/SaveMenu";
import { showHelp } from "./Guidance";
import { History } from "./History";
import { IncidentName } from "./IncidentName";
import "./header.css";

export interface HeaderProps {
  controlsShown: boolean;
  onToggleControls: () => void;
}

export function Header({ controlsShown, onToggleControls }: HeaderProps): ReactElement {
  const dark = useView((view) => view.theme === "dark");
  return (
    <header className="app-header">
      {/* A link would change the address, whose fragment carries shared settings. */}
      <Button className="skip-button" onClick={() => document.getElementById("plan")?.focus()}>
        Skip to the plan
      </Button>
      <div className="header-title">
        <IconButton
          label={controlsShown ? "Hide the controls" : "Show the controls"}
          icon={PanelLeft}
          aria-controls="controls"
          onClick={onToggleControls}
        />
        <img src="./icon.svg" alt="" />
        <h1>Highground</h1>
        <IncidentName />
      </div>
      <div className="header-group">
        <History />
      </div>
      <div className="header-group header-files">
        <ImportButton />
        <SaveMenu />
        <ExportMenu />
        <Button variant="primary" aria-keyshortcuts="B" title="Start the briefing (B)" onClick={startBriefing}>
          <Presentation aria-hidden />
          Briefing
        </Button>
      </div>
      <div className="header-group">
        <IconButton
          label={dark ? "Use light colours" : "Use dark colours"}
          icon={dark ? Sun : Moon}
          onClick={() => useView.setState({ theme: dark ? "light" : "dark" })}
        />
        <IconButton label="Help" icon={CircleHelp} onClick={showHelp} />
      </div>
    </header>
  );
}
