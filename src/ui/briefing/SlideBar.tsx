import { ChevronLeft, ChevronRight, ScreenShare, SlidersHorizontal, X } from "lucide-react";
import type { ReactElement } from "react";
import { useIssue } from "../../state/operation/record";
import { Button } from "../kit/Button";
import { IconButton } from "../kit/IconButton";
import { ThemeButton } from "../shell/theme";
import type { Command } from "./keys";
import { useSlides } from "./slides";
import { briefInSecondWindow, endBriefing } from "./startBriefing";

export interface SlideBarProps {
  index: number;
  controlsShown: boolean;
  run(command: Command): void;
}

export function SlideBar({ index, controlsShown, run }: SlideBarProps): ReactElement {
  const slides = useSlides();
  const isIssued = useIssue() !== null;

  return (
    <div className="briefing-bar">
      <nav aria-label="Slides">
        <IconButton label="Previous slide" icon={ChevronLeft} onClick={() => run("previous")} />
        {slides.map(({ name }, each) => (
          <Button
            key={name}
            variant="quiet"
            aria-current={each === index ? "step" : undefined}
            onClick={() => run(each)}
          >
            {name}
          </Button>
        ))}
        <IconButton label="Next slide" icon={ChevronRight} onClick={() => run("next")} />
      </nav>
      {isIssued && (
        <IconButton
          label="Show it in a second window, and keep working here"
          icon={ScreenShare}
          onClick={briefInSecondWindow}
        />
      )}
      <Button aria-pressed={controlsShown} aria-keyshortcuts="C" onClick={() => run("controls")}>
        <SlidersHorizontal aria-hidden="true" />
        Controls (C)
      </Button>
      <ThemeButton />
      <IconButton label="End the briefing" icon={X} onClick={endBriefing} />
    </div>
  );
}
