import { type ReactElement, useState } from "react";
import { handOver, renameDesk, useOtherIssuer } from "../../state/operation/desks";
import { useRecord } from "../../state/operation/record";
import { importFiles } from "../import/ImportButton";
import { Button } from "../kit/Button";
import { CheckField } from "../kit/CheckField";
import { Dialog } from "../kit/Dialog";
import { Notice } from "../kit/Notice";
import { TextInput } from "../kit/TextInput";
import { downloadWorkspace } from "../saving/KeepAFile";

function TakeOver({ issuer, desk }: { issuer: string; desk: string }): ReactElement {
  const [isAgreed, setAgreed] = useState(false);
  return (
    <>
      <p>
        <strong>{issuer} issues the orders.</strong> This desk takes reports. Merge its latest file before you take
        over.
      </p>
      <CheckField label={`${issuer} knows that it must issue no more`} checked={isAgreed} onChange={setAgreed} />
      <div className="row">
        <Button disabled={!isAgreed} onClick={() => handOver(desk)}>
          Take over from {issuer}
        </Button>
      </div>
    </>
  );
}

function HandOver({ desk }: { desk: string }): ReactElement {
  const [typed, setTyped] = useState("");
  const name = typed.trim();
  return (
    <>
      <p>
        <strong>This desk issues the orders.</strong> To hand over, name the other desk as it names itself, and then
        send it a file.
      </p>
      <div className="row">
        <input
          type="text"
          aria-label="The desk that issues from now on"
          placeholder="The other desk's name"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <Button disabled={name === "" || name === desk} onClick={() => handOver(name)}>
          Hand over
        </Button>
      </div>
    </>
  );
}

/** Who this desk is, who issues, and the files by which desks share their reports. */
export function DesksDialog({ onClose }: { onClose(): void }): ReactElement {
  const desk = useRecord((store) => store.desk);
  const issuer = useOtherIssuer();
  const [problem, setProblem] = useState<string | null>(null);
  const merge = (): void => {
    onClose();
    importFiles();
  };
  return (
    <Dialog
      title="Desks"
      description="Any desk can take reports, and only one issues. Files of one operation merge, in any order, and a report that both have counts once."
      onClose={onClose}
    >
      <div className="row">
        <Button onClick={() => downloadWorkspace().catch((error: Error) => setProblem(error.message))}>
          Save a file for another desk
        </Button>
        <Button onClick={merge}>Merge another desk's file…</Button>
      </div>
      <div className="field field-stacked">
        This desk's name
        <TextInput label="This desk's name" value={desk} onChange={(name) => setProblem(renameDesk(name))} />
      </div>
      {problem && <Notice tone="danger">{problem}</Notice>}
      {issuer ? <TakeOver {...{ issuer, desk }} /> : <HandOver desk={desk} />}
    </Dialog>
  );
}
