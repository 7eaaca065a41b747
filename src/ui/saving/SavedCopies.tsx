import { type ReactElement, useEffect, useState } from "react";
import { countOf, formatMinutes } from "../../domain/format";
import { vehicleCount } from "../../domain/vehicleType";
import { discardCopy, openCopy } from "../../state/saving/copies";
import { type CopyLabel, listCopies } from "../../state/saving/database";
import { useSaving } from "../../state/saving/store";
import { Button } from "../kit/Button";
import { Badge } from "../kit/Notice";

interface SavedCopiesProps {
  /** Runs an action, and shows what it is doing or why it failed. */
  attempt: (doing: string, action: () => Promise<void>) => Promise<void>;
  onOpened: () => void;
}

function contentsOf(copy: CopyLabel): string {
  const changed = new Date(copy.changedAt).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" });
  const pins = copy.pins > 0 ? [countOf(copy.pins, "pinned plan")] : [];
  const fleet = [
    ...(copy.ambuses === undefined ? [] : [vehicleCount(copy.ambuses, { name: "AmBus" })]),
    `T_max ${formatMinutes(copy.tMax)}`,
  ];
  return [changed, countOf(copy.sites, "site"), ...fleet, ...pins].join(" · ");
}

export function SavedCopies({ attempt, onOpened }: SavedCopiesProps): ReactElement | null {
  const { copyId, status } = useSaving();
  const [copies, setCopies] = useState<CopyLabel[]>([]);
  const [doomed, setDoomed] = useState<string | null>(null);
  useEffect(() => {
    // With storage blocked there is nothing to list, and the dialog's first line says so.
    if (status !== "saving") listCopies().then(setCopies, () => setCopies([]));
  }, [status]);

  const open = (copy: CopyLabel): Promise<void> => attempt("Opening…", () => openCopy(copy).then(onOpened));
  const discard = (id: string): Promise<void> =>
    attempt("Deleting…", async () => {
      setDoomed(null);
      await discardCopy(id);
      setCopies(await listCopies());
    });

  if (copies.length === 0) return null;
  return (
    <section className="saving-section">
      <h3>Work saved in this browser</h3>
      <p className="hint">
        A second tab, an opened file and a followed link each start a copy, so none overwrites another.
      </p>
      <ul className="plain-list action-list">
        {copies.map((copy) => (
          <li key={copy.id}>
            <div>
              <strong>{copy.incident || "Unnamed incident"}</strong>
              <p className="hint">{contentsOf(copy)}</p>
            </div>
            {copy.id === copyId ? (
              <Badge tone="accent">this tab</Badge>
            ) : (
              <>
                <Button small onClick={() => (doomed === copy.id ? discard(copy.id) : open(copy))}>
                  {doomed === copy.id ? "Delete for good" : "Open"}
                </Button>
                <Button small onClick={() => setDoomed(doomed === copy.id ? null : copy.id)}>
                  {doomed === copy.id ? "Keep" : "Delete…"}
                </Button>
              </>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
