import { Component, type ReactNode, Suspense } from "react";
import { Button } from "./Button";
import { Notice } from "./Notice";

interface ContainedProps {
  /** Starts a sentence: "The map". */
  name: string;
  children: ReactNode;
}

/** A part of the screen that may load late or fail, without taking the rest with it. */
export class Contained extends Component<ContainedProps, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    const { name, children } = this.props;
    if (this.state.message === null) {
      return <Suspense fallback={<p className="hint loading">Loading…</p>}>{children}</Suspense>;
    }
    return (
      <Notice tone="danger">
        {name} could not be shown ({this.state.message}). Your inputs are intact.{" "}
        <Button variant="link" onClick={() => location.reload()}>
          Reload the page
        </Button>
      </Notice>
    );
  }
}
