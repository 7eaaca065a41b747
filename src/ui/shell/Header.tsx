import { CircleHelp, PanelLeft, Presentation } from "lucide-react";
import { type ReactElement, useState } from "react";
import { editInputs, useInputs } from "../../state/inputsStore";
import { useView } from "../../state/viewStore";
import { startBriefing } from "../briefing/startBriefing";
import { ExportMenu } from "../export/ExportMenu";
import { ImportButton } from "../import/ImportButton";
import { Button } from "../kit/Button";
import { IconButton } from "../kit/IconButton";
import { TextInput } from "../kit/TextInput";
import { SaveMenu } from "../saving/SaveMenu";
import { HelpDialog } from "./HelpDialog";
import { History } from "./History";
import { STEP_NAMES } from "./navigation";
import { STEPS } from "./steps";
import { ThemeButton } from "./theme";
import "./header.css";

export interface HeaderProps {
  controlsShown: boolean;
  onToggleControls: () => void;
}

function IncidentName(): ReactElement {
  const incident = useInputs(({ inputs }) => inputs.incident);
  return (
    <>
      <title>{`${incident.name} · Highground`}</title>
      <TextInput
        className="incident-name"
        label="Incident name"
        value={incident.name}
        onChange={(name) => editInputs({ incident: { ...incident, name } })}
      />
    </>
  );
}

function StepButtons(): ReactElement {
  const shown = useView((view) => view.step);
  return (
    <nav className="steps" aria-label="Steps">
      {STEP_NAMES.map((step, index) => (
        <button
          key={step}
          type="button"
          aria-current={step === shown && "step"}
          onClick={() => useView.setState({ step })}
        >
          <span aria-hidden>{index + 1}</span>
          {STEPS[step].label}
        </button>
      ))}
    </nav>
  );
}

export function Header({ controlsShown, onToggleControls }: HeaderProps): ReactElement {
  const [helpOpen, setHelpOpen] = useState(false);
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
          className="controls-toggle"
          aria-controls="controls"
          onClick={onToggleControls}
        />
        <img src="./icon.svg" alt="" />
        <h1>Highground</h1>
        <IncidentName />
      </div>
      <StepButtons />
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
        <ThemeButton />
        <IconButton label="Help" icon={CircleHelp} onClick={() => setHelpOpen(true)} />
        {helpOpen && <HelpDialog onClose={() => setHelpOpen(false)} />}
      </div>
    </header>
  );
}
