import type { ReactElement } from "react";
import { costByCategory } from "../../analysis/costTables";
import { allScenarios } from "../../analysis/scenarioView";
import { riskProfile } from "../../analysis/whatif/risk";
import { countOf, formatCount, formatExpected, formatPercent, shorten } from "../../domain/format";
import { formatLocalTime } from "../../domain/timetableClock";
import { evacuationDeadline } from "../../storm/deadline";
import { describeScenario } from "../../storm/stormName";
import { Alert, type Bar, Bars, Block, Figures, LONGEST_NAME, type SlideProps } from "./parts";

const MOST_SCENARIOS = 4;

function chanceBar(id: string, label: string, probability: number): Bar {
  return { id, label, text: formatPercent(probability), parts: [{ size: probability, colour: "var(--accent)" }] };
}

export function ThreatSlide({ solved }: SlideProps): ReactElement {
  const { advisory, incident } = solved.inputs;
  const categories = costByCategory(solved);
  const likely = allScenarios(solved)
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);
  const deadline = evacuationDeadline(solved);
  const unknown = solved.threat.notAssessed.length;
  return (
    <>
      <Figures
        figures={[
          { label: "Patients to move, expected", value: formatExpected(riskProfile(solved).patients.expected) },
          { label: "Scenarios weighed", value: formatCount(likely.length) },
        ]}
      />
      {categories.length > 0 ? (
        <Block title="Chance of each category">
          <Bars
            full={1}
            bars={categories.map(({ category, probability }) =>
              chanceBar(`${category}`, `Category ${category}`, probability),
            )}
          />
        </Block>
      ) : (
        <Block title="Likeliest scenarios">
          <Bars
            full={1}
            most={MOST_SCENARIOS}
            bars={likely.map(({ scenario, weight }) =>
              chanceBar(scenario.id, shorten(describeScenario(scenario), LONGEST_NAME), weight),
            )}
          />
        </Block>
      )}
      {advisory && (
        <p>
          <b>
            {shorten(advisory.stormName, 30)}, advisory {advisory.number}:
          </b>{" "}
          {deadline
            ? `34-knot wind as early as ${formatLocalTime(deadline.galeArrival, incident.timeZone)}.`
            : "34-knot wind is not likely at any evacuating site."}
        </p>
      )}
      {unknown > 0 && (
        <Alert tone="warning">{countOf(unknown, "site is", "sites are")} not assessed. Unknown is not dry.</Alert>
      )}
    </>
  );
}
