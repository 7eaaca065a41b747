import type { ReactElement } from "react";
import { assumptionsOf, warningsOf } from "../../analysis/assumptions";
import { assumptionColumns } from "../../analysis/tables/assumptions";
import { editInputs, useInputs } from "../../state/inputsStore";
import { DataTable } from "../kit/DataTable";
import { Badge, Notice } from "../kit/Notice";
import { SelectField } from "../kit/SelectField";
import type { PanelProps } from "./InView";

const TIME_ZONES: Record<string, string> = {
  "America/New_York": "Eastern",
  "America/Chicago": "Central",
  "America/Denver": "Mountain",
  "America/Phoenix": "Arizona",
  "America/Los_Angeles": "Pacific",
  "America/Anchorage": "Alaska",
  "Pacific/Honolulu": "Hawaii",
  "America/Puerto_Rico": "Atlantic (Puerto Rico, Virgin Islands)",
  "Pacific/Guam": "Guam and Northern Marianas",
  "Pacific/Pago_Pago": "American Samoa",
};

function TimeZone(): ReactElement {
  const incident = useInputs(({ inputs }) => inputs.incident);
  const zones = { [incident.timeZone]: incident.timeZone, ...TIME_ZONES };
  return (
    <div className="time-zone">
      <SelectField
        label="Time zone for local times"
        value={incident.timeZone}
        options={Object.entries(zones).map(([value, label]) => ({ value, label }))}
        onChange={(timeZone) => editInputs({ incident: { ...incident, timeZone } })}
      />
    </div>
  );
}

/** Warnings, and all that the plan rests on. */
export function Assumptions({ solved }: PanelProps): ReactElement {
  const warnings = warningsOf(solved);
  return (
    <>
      {warnings.length > 0 && <h3>Warnings</h3>}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <h3>What the plan rests on</h3>
      <DataTable
        label="Assumptions"
        columns={assumptionColumns}
        rows={assumptionsOf(solved)}
        pageSize={100}
        cells={{
          "Taken as": ({ value, flag }) => (
            <>
              {value} {flag && <Badge tone="warning">{flag}</Badge>}
            </>
          ),
        }}
      />
      <TimeZone />
    </>
  );
}
