import { type ReactElement, useState } from "react";
import { undecidedOf } from "../../../analysis/operation/orderFigures";
import { indexOf } from "../../../analysis/operation/timetableIndex";
import { cancelledBy } from "../../../analysis/operation/uncovered";
import { orderOf } from "../../../dispatch/order";
import { countOf } from "../../../domain/format";
import type { RecordedIssue } from "../../../domain/operation";
import type { Fact } from "../../../domain/report";
import type { OperationState } from "../../../operation/state";
import { useJob } from "../../../state/newestJob";
import { useOtherIssuer } from "../../../state/operation/desks";
import { dispatchFailure } from "../../../state/operation/draft";
import { acceptChanges, type Proposal, proposeChanges, type Wish } from "../../../state/operation/issuing";
import { presentRecord, useOperation } from "../../../state/operation/record";
import { Button } from "../../kit/Button";
import { CheckField } from "../../kit/CheckField";
import { Dialog } from "../../kit/Dialog";
import { Notice, Working } from "../../kit/Notice";
import { Sentences } from "../Sentences";
import { Undecided } from "../Undecided";
import { ChangedOrders } from "./ChangedOrders";
import { Messages } from "./Messages";

/** After this long, vehicles have set out on orders that the proposal would change. */
const FRESH_MINUTES = 10;

/** Why the proposal must be made again, if it must. */
function staleness({ state: then }: Proposal, { now, issue }: OperationState): string | null {
  if (issue.id !== then.issue.id) return `Issue ${issue.number} was made meanwhile.`;
  return now - then.now > FRESH_MINUTES ? `These orders are over ${FRESH_MINUTES} minutes old.` : null;
}

export function MessagesDialog({ issue, onClose }: { issue: RecordedIssue; onClose(): void }): ReactElement {
  return (
    <Dialog
      wide
      title={`Messages of issue ${issue.number}`}
      description="Send each one to whom it names. Everybody else carries on. The log keeps them."
      onClose={onClose}
      action={{ label: "Done" }}
    >
      <Messages messages={issue.timetable.messages ?? []} heading={`Issue ${issue.number}`} />
    </Dialog>
  );
}

/** Plans again from now, with the pins in `facts` if there are any, and shows the orders to accept or discard. */
export function ReplanDialog({ facts, onClose }: { facts?: Fact[]; onClose(): void }): ReactElement | null {
  const state = useOperation();
  const issuer = useOtherIssuer();
  const [wish, setWish] = useState<Wish>({ facts });
  const made = useJob(wish, proposeChanges);
  const [refused, setRefused] = useState<{ wish: Wish; error: unknown }>();
  const [agreed, setAgreed] = useState<Proposal | null>(null);
  const [issued, setIssued] = useState<RecordedIssue>();

  if (!state) return null;
  if (issued) return <MessagesDialog issue={issued} onClose={onClose} />;

  const { clock, nameOf } = indexOf(state.issue);
  const ending = refused?.wish === wish ? refused : made;
  const proposal = ending && "result" in ending ? ending.result : undefined;
  const problem = ending && "error" in ending ? dispatchFailure(ending.error) : undefined;
  const stale = proposal && staleness(proposal, state);
  const heard = new Set(proposal?.draft.heard);
  const unheard = proposal ? state.reports.filter(({ id }) => !heard.has(id)).length : 0;
  const undecided = proposal ? undecidedOf(orderOf(proposal.draft.inputs)).length : 0;
  const cancelled = (proposal ? cancelledBy(proposal.draft.timetable, proposal.state) : []).map(
    ({ site, patients }) => `${nameOf(site)} keeps ${countOf(patients, "patient")} who had been ordered out.`,
  );
  const offer = proposal?.draft.timetable.offer;
  const accept = (): void => {
    if (!proposal) return;
    try {
      acceptChanges(proposal, cancelled);
      setIssued(presentRecord().issues.at(-1));
    } catch (error) {
      setRefused({ wish, error });
    }
  };
  const isHeld = Boolean(stale) || issuer !== null || undecided > 0 || (cancelled.length > 0 && agreed !== proposal);
  return (
    <Dialog
      wide
      title={`Changed orders from ${clock.time((proposal?.state ?? state).now)}`}
      onClose={onClose}
      action={{
        label: `Accept as issue ${state.issue.number + 1}`,
        cancel: "Discard",
        disabled: !proposal || isHeld,
        onClick: accept,
      }}
    >
      {issuer && (
        <Notice tone="warning">Only {issuer} issues orders. To issue from here, take over under Desks.</Notice>
      )}
      {!proposal && !problem && <Working>Planning again. Issue {state.issue.number} stands until you accept.</Working>}
      {(problem || stale || unheard > 0) && (
        <Notice tone={problem || stale ? "danger" : "warning"}>
          {problem ?? stale ?? `${countOf(unheard, "report has", "reports have")} come in since these were made.`}{" "}
          <Button variant="link" onClick={() => setWish({ ...wish })}>
            Plan again from now
          </Button>
        </Notice>
      )}
      <Undecided sites={undecided} />
      {proposal && cancelled.length > 0 && (
        <Notice tone="danger">
          <strong>These orders cancel patients, because the order or the sites were edited.</strong>
          <Sentences lines={cancelled} />
          <CheckField
            label="I mean these patients to stay where they are"
            checked={agreed === proposal}
            onChange={(checked) => setAgreed(checked ? proposal : null)}
          />
        </Notice>
      )}
      {proposal && (
        <ChangedOrders {...proposal}>
          {(offer || wish.takesOffer) && (
            <p className="notice tone-accent strip-line">
              <span>{wish.takesOffer ? "These orders take the offer of a sooner finish." : offer?.text}</span>
              <Button small onClick={() => setWish({ ...wish, takesOffer: !wish.takesOffer })}>
                {wish.takesOffer ? "Go back to fewer messages" : "Take the offer"}
              </Button>
            </p>
          )}
        </ChangedOrders>
      )}
      {proposal && <Messages messages={proposal.draft.timetable.messages ?? []} />}
    </Dialog>
  );
}
