import { type ReactElement, useState } from "react";
import { saveWorkspace } from "../../state/saving/file";
import { announce, useSaving } from "../../state/saving/store";
import { Button } from "../kit/Button";
import { download } from "../kit/download";

export function downloadWorkspace(): Promise<void> {
  return saveWorkspace((name, file) => download(name, file, "application/octet-stream"));
}

/** Asks for a file while there is work that only this browser holds, and the browser has not promised to keep it. */
export function KeepAFile(): ReactElement | null {
  const atRisk = useSaving(({ status, persistent, filed }) => status !== "untouched" && persistent === false && !filed);
  const [putOff, setPutOff] = useState(false);
  if (!atRisk || putOff) return null;
  const save = (): Promise<void> => downloadWorkspace().catch((error: Error) => announce("problem", error.message));
  return (
    <section className="controls-foot tone-warning" aria-label="Keep a file">
      <p>This browser may delete your work after a week unused, or when its disk is full.</p>
      <div className="row">
        <Button small onClick={save}>
          Keep a copy in a file
        </Button>
        <Button small variant="quiet" onClick={() => setPutOff(true)}>
          Not now
        </Button>
      </div>
    </section>
  );
}
