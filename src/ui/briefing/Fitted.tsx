import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from "react";

const SIZES = [1, 0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58, 0.5, 0.4];

function shrinkToFit(box: HTMLElement): void {
  for (const size of SIZES) {
    box.style.fontSize = `${size}em`;
    if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
  }
}

/** A box whose text steps down in size until all of it shows. Slides cap their lists, so it seldom has far to go. */
export function Fitted({ className, children }: { className: string; children: ReactNode }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const fittedText = useRef<string | null>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || element.textContent === fittedText.current) return;
    fittedText.current = element.textContent;
    shrinkToFit(element);
  });
  useLayoutEffect(() => {
    const element = box.current;
    if (!element?.parentElement) return;
    let frame = 0;
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => shrinkToFit(element));
    });
    observer.observe(element.parentElement);
    return () => {
      cancelAnimationFrame(frame);
      observer.disconnect();
    };
  }, []);
  return (
    <div ref={box} className={`fitted ${className}`}>
      {children}
    </div>
  );
}
