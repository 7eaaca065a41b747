import type { ReactElement } from "react";
import type { Column, Field } from "../../../import/columns";
import type { TablePreview } from "../../../import/drop/preview";
import { Select, SelectField } from "../../kit/SelectField";
import { Fold } from "../Fold";
import type { ItemProps } from "../useImport";
import { CountColumns } from "./CountColumns";

const NONE = "none";
const DECIMAL_MARKS = [
  { value: ".", label: "Point: 1,234.5" },
  { value: ",", label: "Comma: 1.234,5" },
] as const;

export function ColumnMapping({ item, choices, onChoose, table }: ItemProps & { table: TablePreview }): ReactElement {
  const nameOf = (index: number): string => table.headers[index] || `Column ${index + 1}`;
  const options = [
    { value: NONE, label: "Not in the file" },
    ...table.examples.map((example, index) => ({
      value: String(index),
      label: `${nameOf(index)}${example && ` (${example.slice(0, 24)})`}`,
    })),
  ];
  const choose = (key: string, column: Column | null): void => {
    // A column means one thing, so it leaves the field that had it.
    const others = Object.entries(choices.columns ?? {}).filter(
      ([, earlier]) => !column || earlier?.index !== column.index,
    );
    onChoose({ columns: { ...Object.fromEntries(others), [key]: column } });
  };
  const fields = Object.entries(table.fields);
  const used = new Set([...fields.map(([key]) => table.columns[key]?.index), ...(table.counts?.indexes ?? [])]);
  const unused = table.headers.filter((header, index) => header && !used.has(index));
  const [mapped, named] = [fields.length > 0, table.headers.filter(Boolean).length];

  const fieldOf = ([key, { label, units = [] }]: [string, Field]): ReactElement => {
    const [found, chosen] = [table.columns[key], choices.columns?.[key]];
    const column = chosen === undefined ? found : chosen;
    return (
      <div key={key} className={column ? "import-field" : "import-field muted"}>
        <SelectField
          label={label}
          value={column ? String(column.index) : NONE}
          options={options}
          onChange={(index) => choose(key, index === NONE ? null : { index: Number(index) })}
        />
        {column && units.length > 1 && (
          <Select
            label={`Unit of ${label}`}
            value={column.unit ?? found?.unit ?? units[0].label}
            options={units.map((unit) => ({ value: unit.label, label: unit.label }))}
            onChange={(unit) => choose(key, { index: column.index, unit })}
          />
        )}
      </div>
    );
  };
  const title = mapped ? `Columns and units (${named - unused.length} of ${named} columns used)` : "Number format";
  return (
    <Fold title={title} open={mapped && !!item.error && item.skipped.length === 0}>
      {table.counts && <CountColumns item={item} choices={choices} onChoose={onChoose} counts={table.counts} />}
      <div className="import-fields">
        {fields.map(fieldOf)}
        <SelectField
          label="Decimal mark"
          value={choices.decimalMark ?? table.decimalMark}
          options={DECIMAL_MARKS}
          onChange={(decimalMark) => onChoose({ decimalMark })}
        />
      </div>
      {mapped && unused.length > 0 && <p className="hint">Not used: {unused.join(", ")}.</p>}
    </Fold>
  );
}
