import type { ReactElement, ReactNode } from "react";
import { type Headline, IF_KNOWN, uncountedIn } from "../../analysis/headline";
import { countOf, formatCount, formatDollars, formatMinutes } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { Term } from "../kit/Term";
import { showTab, TabLink } from "../shell/navigation";

interface FigureProps {
  name: string;
  label: ReactNode;
  value: string;
  alarming?: boolean;
  children: ReactNode;
}

export function Figure({ name, label, value, alarming, children }: FigureProps): ReactElement {
  return (
    <div className={alarming ? "figure figure-alarming" : "figure"}>
      <dt>{label}</dt>
      <dd className="figure-value" data-figure={name}>
        {value}
      </dd>
      <dd className="figure-note">{children}</dd>
    </div>
  );
}

export function Figures({ solved, headline }: { solved: Solved; headline: Headline }): ReactElement {
  const { mostLeft } = headline;
  const uncounted = uncountedIn(solved).length;
  return (
    <dl className="figures card plan-figures">
      <Figure
        name="expectedCost"
        label={<Term name="expectedCost">Expected cost</Term>}
        value={formatDollars(headline.expectedCost)}
      >
        {IF_KNOWN}
      </Figure>
      <Figure
        name="worstCost"
        label={<Term name="worstCase">Worst-case cost</Term>}
        value={formatDollars(headline.worstCost)}
      >
        <TabLink tab="costs">See all costs</TabLink>
      </Figure>
      <Figure
        name="patients"
        label={<Term name="expected">Patients moved</Term>}
        value={formatCount(headline.expectedPatients)}
      >
        expected; up to {formatCount(headline.mostPatients)}
      </Figure>
      <Figure
        name="longestTrip"
        label={<Term name="tMax">Longest trip</Term>}
        value={formatMinutes(headline.longestTripMinutes)}
        alarming={headline.overruns > 0}
      >
        of {formatMinutes(solved.inputs.settings.tMax)} allowed
      </Figure>
      <Figure
        name="lastArrival"
        label={<Term name="lastArrival">Time with no queues</Term>}
        value={formatMinutes(headline.expectedLastArrivalMinutes)}
      >
        expected; up to {formatMinutes(headline.latestArrivalMinutes)}
      </Figure>
      <Figure
        name="left"
        label={<Term name="shortfall">Shortfall</Term>}
        value={mostLeft > 0 ? `Up to ${formatCount(mostLeft)}` : uncounted > 0 ? "Not known" : "Nobody"}
        alarming={mostLeft > 0 || uncounted > 0}
      >
        {mostLeft > 0 ? (
          <Button variant="link" onClick={showWhoIsLeft}>
            See who and why
          </Button>
        ) : uncounted > 0 ? (
          `no count at ${countOf(uncounted, "site")}`
        ) : solved.threat.notAssessed.length > 0 ? (
          "at assessed sites"
        ) : (
          "in any scenario"
        )}
      </Figure>
    </dl>
  );
}

function showWhoIsLeft(): void {
  useView.setState({ scenarioId: null });
  showTab("left");
}
