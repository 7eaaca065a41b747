import type { ReactElement } from "react";
import type { CountsPreview } from "../../../import/drop/preview";
import { answerTo } from "../../../import/question";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Select } from "../../kit/SelectField";
import type { ItemProps } from "../useImport";

type Row = CountsPreview["columns"][number];

/** What each column of numbers was taken to count, with a way to say otherwise. */
export function CountColumns({
  item,
  choices,
  onChoose,
  counts,
}: ItemProps & { counts: CountsPreview }): ReactElement | null {
  if (counts.columns.length === 0) return null;
  const whomOf = ({ id }: Row): string =>
    answerTo(choices.answers, id)
      ?.split(":")
      .find((word) => counts.whom.some(({ value }) => value === word)) ?? "";
  const choose = ({ id }: Row, measure: string, whom: string): void =>
    onChoose({ answers: { ...choices.answers, [id]: measure === "ignore" || !whom ? measure : `${measure}:${whom}` } });
  const whomSelect = (row: Row): ReactElement => {
    const present = counts.whom.find(({ label }) => label === row.countedAs);
    return (
      <Select
        label={`Whom ${row.header} counts`}
        value={present?.value ?? ""}
        options={present ? counts.whom : [{ value: "", label: row.countedAs }, ...counts.whom]}
        onChange={(whom) => choose(row, row.measure, whom)}
      />
    );
  };
  const columns: ScreenColumn<Row>[] = [
    { title: "Column", cell: (row) => row.header },
    {
      title: "Holds",
      cell: (row) => (
        <Select
          label={`What ${row.header} holds`}
          value={row.measure}
          options={counts.measures}
          onChange={(measure) => choose(row, measure, whomOf(row))}
        />
      ),
    },
    { title: "Counted as", cell: (row) => row.measure !== "ignore" && whomSelect(row) },
  ];
  return (
    <DataTable
      label={`Columns of patients and beds in ${item.name}`}
      columns={columns}
      rows={counts.columns}
      rowKey={(row) => row.header}
      pageSize={8}
    />
  );
}
