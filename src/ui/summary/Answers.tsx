import type { ReactElement } from "react";
import { type Answer, answersOf, enoughSentence, requestHeadline } from "../../analysis/operation/answers";
import { remember } from "../../domain/remember";
import { useAnswering } from "../../state/operation/inForce";
import { Badge } from "../kit/Notice";
import { Term } from "../kit/Term";
import { TabLink } from "../shell/navigation";

const BASIS =
  "These four come from the order and its timetable, as the briefing and the printouts do. The cost is for the hours away from staging, and for stationing. Only the sites that go or wait are counted. Once a roster is entered, the request is for its units that have orders, and a reserve beyond them.";

const shownAnswers = remember(answersOf);

function Figure({ name, label, value, note, isAlarming }: Answer): ReactElement {
  return (
    <div className={isAlarming ? "answer answer-alarming" : "answer"}>
      <dt>{name === "left" && isAlarming ? <TabLink tab="progress">{label}</TabLink> : label}</dt>
      <dd>
        <b data-answer={name}>{value}</b> {note}
      </dd>
    </div>
  );
}

/** The start, the request, the cost and those left, in the same place in every step. */
export default function Answers(): ReactElement {
  const { timetabled, status, isIssued, unplanned } = useAnswering();
  if (!timetabled) return <p>{status} The start, the request, the cost and the count of those left come from it.</p>;
  return (
    <>
      <span>
        <Term explanation={BASIS}>Timetable</Term> <Badge tone={isIssued ? "accent" : "plain"}>{status}</Badge>
      </span>
      <dl>
        {shownAnswers(timetabled, isIssued, unplanned).map((answer) => (
          <Figure key={answer.name} {...answer} />
        ))}
      </dl>
    </>
  );
}

/** The one request, beside the plan's fleet, so that nobody takes that fleet for it. */
export function Enough(): ReactElement {
  const { timetabled, status, unplanned } = useAnswering();
  return (
    <p className="enough">
      <b>{timetabled ? requestHeadline(timetabled) : "How many are enough?"}</b>{" "}
      {timetabled ? enoughSentence(timetabled, unplanned) : status}
    </p>
  );
}
