import type { ReactElement } from "react";
import type { DropPreview } from "../../import/drop/preview";
import { CheckField } from "../kit/CheckField";
import { Notice } from "../kit/Notice";

export interface OutlookProps {
  preview: DropPreview;
  answers: Record<string, boolean>;
  onAnswer: (id: string, accepted: boolean) => void;
}

/** What the import does beyond its own files, and what is left for the planner to do. */
export function Outlook({
  preview: { offers, consequences, cautions },
  answers,
  onAnswer,
}: OutlookProps): ReactElement {
  return (
    <>
      {offers.length + consequences.length > 0 && (
        <section className="import-item import-outlook" aria-label="With this import">
          <h3>With this import</h3>
          {offers.map(({ id, label, accepted }) => (
            <CheckField
              key={id}
              label={label}
              checked={answers[id] ?? accepted}
              onChange={(checked) => onAnswer(id, checked)}
            />
          ))}
          {consequences.map((text) => (
            <p key={text}>{text}</p>
          ))}
        </section>
      )}
      {cautions.length > 0 && (
        <Notice tone="warning">
          <h3>Before you rely on the plan</h3>
          <ul className="import-cautions">
            {cautions.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Notice>
      )}
    </>
  );
}
