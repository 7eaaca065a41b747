import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from "react";

const STEP = 0.93;
const SMALLEST = 0.4;

function shrinkToFit(box: HTMLElement, largest: number): void {
  for (let size = largest; size >= SMALLEST; size *= STEP) {
    box.style.fontSize = `${size}em`;
    if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
  }
}

export interface FittedProps {
  className: string;
  /** As a multiple of the slide's text. */
  largest: number;
  children: ReactNode;
}

/** A box whose text steps down in size until all of it shows. Slides cap their lists, so it seldom has far to go. */
export function Fitted({ className, largest, children }: FittedProps): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const fittedText = useRef<string | null>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || element.textContent === fittedText.current) return;
    // Still before the paint, but in a task apart from the one that renders a new plan.
    const frame = requestAnimationFrame(() => {
      fittedText.current = element.textContent;
      shrinkToFit(element, largest);
    });
    return () => cancelAnimationFrame(frame);
  });
  useLayoutEffect(() => {
    const element = box.current;
    if (!element?.parentElement) return;
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => shrinkToFit(element, largest));
    });
    observer.observe(element.parentElement);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
    };
  }, [largest]);
  return (
    <div ref={box} className={`fitted ${className}`}>
      {children}
    </div>
  );
}
