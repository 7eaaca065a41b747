import type { ReactElement, ReactNode } from "react";
import { type Alert, alertsOf } from "../../analysis/alerts";
import { type Headline, IF_KNOWN, uncountedIn } from "../../analysis/headline";
import { countOf, formatCount, formatDollars, formatMinutes } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { useView } from "../../state/viewStore";
import { Button } from "../kit/Button";
import { GLOSSARY } from "../kit/glossary";
import { Term } from "../kit/Term";
import { showTab, TabLink, type TabName } from "../shell/navigation";

interface FigureProps {
  name: string;
  label: string;
  /** What the label says on a click. */
  explanation?: ReactNode;
  value: string;
  alarming?: boolean;
  children: ReactNode;
}

export function Figure({ name, label, explanation, value, alarming, children }: FigureProps): ReactElement {
  return (
    <div className={alarming ? "figure figure-alarming" : "figure"}>
      <dt>{explanation ? <Term explanation={explanation}>{label}</Term> : label}</dt>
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
        label="Expected cost"
        explanation={GLOSSARY.expectedCost}
        value={formatDollars(headline.expectedCost)}
      >
        {IF_KNOWN}
      </Figure>
      <Figure
        name="worstCost"
        label="Worst-case cost"
        explanation={GLOSSARY.worstCase}
        value={formatDollars(headline.worstCost)}
      >
        <TabLink tab="costs">See all costs</TabLink>
      </Figure>
      <Figure
        name="patients"
        label="Patients moved"
        explanation={GLOSSARY.expected}
        value={formatCount(headline.expectedPatients)}
      >
        expected; up to {formatCount(headline.mostPatients)}
      </Figure>
      <Figure
        name="longestTrip"
        label="Longest trip"
        explanation={GLOSSARY.tMax}
        value={formatMinutes(headline.longestTripMinutes)}
        alarming={headline.overruns > 0}
      >
        of {formatMinutes(solved.inputs.settings.tMax)} allowed
      </Figure>
      <Figure
        name="lastArrival"
        label="Time with no queues"
        explanation={GLOSSARY.lastArrival}
        value={formatMinutes(headline.expectedLastArrivalMinutes)}
      >
        expected; up to {formatMinutes(headline.latestArrivalMinutes)}
      </Figure>
      <Figure
        name="left"
        label="Shortfall"
        explanation={GLOSSARY.shortfall}
        value={mostLeft > 0 ? `Up to ${formatCount(mostLeft)}` : uncounted > 0 ? "Not known" : "Nobody"}
        alarming={mostLeft > 0 || uncounted > 0}
      >
        {mostLeft > 0 ? (
          <RowsLink tab="left">See who and why</RowsLink>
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

/** The rows are those of the expected picture, whatever scenario was on show. */
function RowsLink({ tab, children }: { tab: TabName; children: string }): ReactElement {
  const show = (): void => {
    useView.setState({ scenarioId: null });
    showTab(tab);
  };
  return (
    <Button variant="link" onClick={show}>
      {children}
    </Button>
  );
}

const KINDS: Record<Alert["kind"], { tone: string; tab: TabName; action: string }> = {
  shortfall: { tone: "danger", tab: "left", action: "See who and why" },
  overrun: { tone: "danger", tab: "trips", action: "See the trips" },
  stagingFloods: { tone: "warning", tab: "staging", action: "See the staging areas" },
  receiverFloods: { tone: "warning", tab: "receivers", action: "See the receivers" },
};

/** Not live regions: they change with every plan while a slider moves. */
export function Alerts({ solved, headline }: { solved: Solved; headline: Headline }): ReactElement {
  return (
    <>
      {alertsOf(solved, headline).map(({ kind, title, detail }) => (
        <p key={kind} className={`notice tone-${KINDS[kind].tone}`} data-alert={kind}>
          <strong>{title}</strong> {detail} <RowsLink tab={KINDS[kind].tab}>{KINDS[kind].action}</RowsLink>
        </p>
      ))}
    </>
  );
}
