import type { ReactElement } from "react";
import { cautionsOf } from "../../analysis/alerts";
import { describeBasis, describeStart } from "../../analysis/assumptions";
import { leftBehind, REASON_LABELS } from "../../analysis/leftBehind";
import { siteNamer } from "../../analysis/siteIndex";
import { measuresOf, SPREAD_COLUMNS } from "../../analysis/tables/risk";
import { formatCount, shorten } from "../../domain/format";
import { classNoun } from "../../domain/patientClass";
import { Block, LONGEST_NAME, More, type SlideProps, SlideTable } from "./parts";

const MOST_LEFT = 3;

export function RisksSlide({ solved }: SlideProps): ReactElement {
  const left = leftBehind(solved, null);
  const cautions = [...cautionsOf(solved), describeStart(solved.inputs.settings), describeBasis(solved)];
  const { classes } = solved.inputs.settings;
  const nameOf = siteNamer(solved.inputs.sites);
  const rows = measuresOf(solved);
  const spread = (
    <Block title="If each storm were known in time">
      <SlideTable
        columns={SPREAD_COLUMNS.filter(({ title }) => title !== "Least" && title !== "Median")}
        rows={rows.filter(({ spread }, row) => spread.worst > 0 || row === rows.length - 1)}
      />
      <p className="slide-note">Nine storms in ten stay at or under the 90th percentile.</p>
    </Block>
  );
  const mind = (
    <Block title="Keep in mind">
      <ul className="slide-points">
        {cautions.map((caution) => (
          <li key={caution}>{caution}</li>
        ))}
      </ul>
    </Block>
  );
  return (
    <div className="slide-columns">
      <div className="slide-column">
        {spread}
        {left.length > 0 && mind}
      </div>
      {left.length === 0 ? (
        mind
      ) : (
        <Block title="The shortfall, at worst">
          <ul className="slide-list">
            {left.slice(0, MOST_LEFT).map(({ site, patients, patientType, reason, remedy }) => (
              <li key={`${site} ${patientType} ${reason}`}>
                <b>{shorten(nameOf(site), LONGEST_NAME)}</b>
                <span className="slide-danger">
                  {formatCount(patients)} {classNoun(classes, patientType)}. {REASON_LABELS[reason]}.
                </span>
                <span className="slide-note">{shorten(remedy, 140)}</span>
              </li>
            ))}
          </ul>
          <More total={left.length} shown={MOST_LEFT} />
        </Block>
      )}
    </div>
  );
}
