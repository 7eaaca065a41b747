import type { ReactElement } from "react";
import { sideBySide } from "../../analysis/whatif/compare/sideBySide";
import { formatFigure } from "../../analysis/whatif/figures";
import { shorten } from "../../domain/format";
import { usePins } from "../../state/pinStore";
import { useView } from "../../state/viewStore";
import { Select } from "../kit/SelectField";
import { Block, More, type SlideProps, SlideTable } from "./parts";

const MOST_INPUTS = 3;
const MOST_FIGURES = 5;

export function ComparisonSlide({ solved, pinned }: SlideProps): ReactElement | null {
  const pins = usePins((state) => state.pins);
  if (!pinned) return null;
  const { inputs, figures } = sideBySide([pinned, solved]);
  const changed = figures
    .map(({ label, unit, values }) => ({
      label,
      before: formatFigure(unit, values[0]),
      after: formatFigure(unit, values[1]),
    }))
    .filter(({ before, after }) => before !== after);
  // Where there is not room for every row, a shortfall is never among those dropped.
  const aboutLeft = changed.filter(({ label }) => label.endsWith("shortfall"));
  const shown = [...aboutLeft, ...changed.filter((row) => !aboutLeft.includes(row))].slice(0, MOST_FIGURES);
  return (
    <>
      {pins.length > 1 && (
        <div className="slide-choice">
          <Select
            label="Pinned plan to compare with"
            value={pinned.id}
            options={pins.map(({ id, name }) => ({ value: id, label: shorten(name, 30) }))}
            onChange={(comparedPinId) => useView.setState({ comparedPinId })}
          />
        </div>
      )}
      <Block title="What was changed">
        {inputs.length === 0 && <p>No input differs. Move a control to ask a question.</p>}
        {inputs.slice(0, MOST_INPUTS).map(({ label, texts: [before, after] }) => (
          <p key={label}>
            <b>{label}:</b> {shorten(before, 60)} → {shorten(after, 60)}
          </p>
        ))}
        <More total={inputs.length} shown={MOST_INPUTS} />
      </Block>
      {changed.length > 0 && (
        <div>
          <SlideTable
            rows={shown}
            columns={[
              { value: (row) => row.label },
              { title: "Pinned", value: (row) => row.before },
              { title: "Now", value: (row) => row.after },
            ]}
          />
          <More total={changed.length} shown={MOST_FIGURES} />
        </div>
      )}
    </>
  );
}
