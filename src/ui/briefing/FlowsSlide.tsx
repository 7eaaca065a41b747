import type { ReactElement } from "react";
import { flowsOf } from "../../analysis/flows";
import { receiverUse } from "../../analysis/receiverUse";
import { patientsLeft, scenariosInView } from "../../analysis/scenarioView";
import { siteNamer } from "../../analysis/siteIndex";
import { formatDuration, formatExpected, shorten } from "../../domain/format";
import { mostOf, sumOf } from "../../domain/sums";
import { describeScenario } from "../../storm/stormName";
import { cssColour } from "../map/palette";
import { ExpectedOrWorst } from "../results/ScenarioPicker";
import { Alert, Bars, Block, Figures, LONGEST_NAME, type SlideProps } from "./parts";

const MOST_RECEIVERS = 3;

export function FlowsSlide({ solved, scenarioId }: SlideProps): ReactElement {
  const inView = scenariosInView(solved, scenarioId);
  const flows = flowsOf(solved, scenarioId);
  const receivers = receiverUse(solved, scenarioId).filter((use) => use.mostPatients > 0);
  const nameOf = siteNamer(solved.inputs.sites);

  const left = sumOf(inView, ({ plan, weight }) => weight * patientsLeft(plan));
  const types = solved.inputs.settings.vehicles
    .map((type, row) => ({ ...type, row }))
    .filter(({ id }) => flows.some((flow) => flow.vehicle === id));
  const expected = scenarioId ? "" : ", expected";
  return (
    <>
      <div className="slide-choice">
        <ExpectedOrWorst {...{ solved, scenarioId }} />
      </div>
      {scenarioId && <p className="slide-note">{shorten(describeScenario(inView[0].scenario), 90)}</p>}
      {left > 0 && (
        <Alert tone="danger">
          Shortfall{expected}: {formatExpected(left)}
        </Alert>
      )}
      {flows.length > 0 && (
        <>
          <Figures
            figures={[
              {
                label: `Time with no queues${expected}`,
                value: formatDuration(sumOf(inView, ({ plan, weight }) => weight * plan.lastArrivalMinutes)),
              },
              { label: "Longest trip", value: formatDuration(mostOf(flows, (flow) => flow.longestMinutes)) },
            ]}
          />
          <Block title={`Patients received${expected}`}>
            <Bars
              most={MOST_RECEIVERS}
              bars={receivers.map(({ site, patients }) => ({
                id: site.id,
                label: shorten(nameOf(site.id), LONGEST_NAME),
                text: formatExpected(patients),
                parts: types.map(({ id, row }) => ({
                  colour: cssColour(row),
                  size: sumOf(flows, (flow) => (flow.dropoff === site.id && flow.vehicle === id ? flow.patients : 0)),
                })),
              }))}
            />
            <p className="slide-note legend">
              {types.map(({ name, row }) => (
                <span key={name} className="keyed">
                  <span className="swatch" style={{ background: cssColour(row) }} /> {name}
                </span>
              ))}
            </p>
          </Block>
        </>
      )}
    </>
  );
}
