import { type ReactElement, useRef, useState } from "react";
import type { Table } from "../../analysis/tables/columns";
import { classesTable, vehiclesTable } from "../../analysis/tables/fleet";
import { type CarryOver, type StrandedCount, strandedCounts } from "../../domain/changeClasses";
import { describeUncarried, fleetProblem } from "../../domain/fleetProblem";
import type { PatientClass } from "../../domain/patientClass";
import type { Settings } from "../../domain/settings";
import { CSV_TYPE, tableCsv } from "../../export/csv";
import { useInputs } from "../../state/inputsStore";
import { editTables } from "../../state/settingEdits";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { download } from "../kit/download";
import { Notice } from "../kit/Notice";
import { SelectField } from "../kit/SelectField";
import { ClassEditor } from "./ClassEditor";
import { VehicleEditor } from "./VehicleEditor";
import "./fleet.css";

function save<Row>(name: string, table: Table<Row>): void {
  download(`${name}.csv`, tableCsv(table), CSV_TYPE);
}

/** Both tables, saved together as one step of undo. */
export default function FleetDialog({ start, onClose }: { start: Settings; onClose: () => void }): ReactElement {
  const inputs = useInputs((state) => state.inputs);
  const [draft, setDraft] = useState(start);
  const [answers, setAnswers] = useState<CarryOver>({});
  const form = useRef<HTMLDivElement>(null);
  const { vehicles, classes } = draft;
  const stranded = strandedCounts(inputs, classes);
  const answerTo = ({ key, places }: StrandedCount): string => places.find(({ id }) => id === answers[key])?.id ?? "";
  const problem = fleetProblem(draft);
  const uncarried = describeUncarried(draft);

  const changeClasses = (next: PatientClass[]): void => {
    const kept = (carries: string[]): string[] => next.map(({ id }) => id).filter((id) => carries.includes(id));
    setDraft({ ...draft, classes: next, vehicles: vehicles.map((type) => ({ ...type, carries: kept(type.carries) })) });
  };
  const apply = (): void => {
    const unread = form.current?.querySelector<HTMLElement>("[aria-invalid]");
    unread?.focus();
    if (unread) return;
    editTables(draft, answers);
    onClose();
  };
  const footer = (
    <>
      <Button variant="link" onClick={() => save("vehicles", vehiclesTable(draft))}>
        Download vehicles.csv
      </Button>
      <Button variant="link" className="fleet-last-link" onClick={() => save("classes", classesTable(draft))}>
        Download classes.csv
      </Button>
    </>
  );
  const action = { label: "Save", disabled: problem !== null || !stranded.every(answerTo), onClick: apply };
  return (
    <Dialog wide title="Vehicles and patients" {...{ footer, action, onClose }}>
      <div ref={form} className="stack fleet-form">
        {stranded.length > 0 && (
          <Notice tone="warning">
            <strong>Some reported counts have no place in these classes. Say where they go.</strong>
            {stranded.map((count) => (
              <SelectField
                key={count.key}
                label={`Count the ${count.description} as`}
                value={answerTo(count)}
                options={[
                  { value: "", label: "Choose…", disabled: true },
                  ...count.places.map(({ id, name }) => ({ value: id, label: name })),
                ]}
                onChange={(place) => setAnswers({ ...answers, [count.key]: place })}
              />
            ))}
          </Notice>
        )}
        {problem && <Notice tone="danger">{problem}</Notice>}
        {uncarried && <Notice tone="warning">{uncarried}</Notice>}
        <VehicleEditor {...{ vehicles, classes }} onChange={(next) => setDraft({ ...draft, vehicles: next })} />
        <ClassEditor classes={classes} onChange={changeClasses} />
      </div>
    </Dialog>
  );
}
