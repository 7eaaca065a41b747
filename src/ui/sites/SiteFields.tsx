import { type ReactElement, useId } from "react";
import { CATEGORIES } from "../../domain/forecast";
import { OPERATION_ROWS } from "../../domain/operationSettings";
import { countedAt } from "../../domain/patientClass";
import { SETTING_ROWS } from "../../domain/settings";
import { isNursingHome, knownCount, MOST_PROTECTION_FT, type Site } from "../../domain/site";
import { useInputs } from "../../state/inputsStore";
import { countChange, roleChange } from "../../state/siteEdits";
import { CheckField } from "../kit/CheckField";
import { NumberField, type NumberFieldProps } from "../kit/NumberField";
import { SelectField } from "../kit/SelectField";
import { showNumber } from "../kit/typedNumber";
import { ZoneSelect } from "../zones/ZoneSelect";
import { OrderChoice } from "./OrderSelect";
import { ReceiverChoices } from "./ReceiverChoices";
import { ROLE_OPTIONS } from "./roleLabels";
import type { SiteDraft } from "./siteDraft";
import { COUNT_LIMITS, GROUND_LIMITS, HAND_LIMITS } from "./siteLimits";

type OptionalNumber =
  "latitude" | "longitude" | "groundFt" | "handFt" | "beds" | "openingCost" | "doorPerHour" | "protectedToFt";

export interface SiteFieldsProps {
  draft: SiteDraft;
  change: (fields: Partial<Site>) => void;
}

const CATEGORY_OPTIONS = [
  { value: "", label: "None" },
  ...CATEGORIES.map((category) => ({ value: String(category), label: `Category ${category}` })),
];

function TextField(props: { label: string; value?: string; onChange: (text?: string) => void }): ReactElement {
  const id = useId();
  return (
    <div className="field field-stacked">
      <label htmlFor={id}>{props.label}</label>
      <input
        id={id}
        maxLength={200}
        value={props.value ?? ""}
        onChange={({ target }) => props.onChange(target.value || undefined)}
      />
    </div>
  );
}

/** How an evacuating site is emptied. */
function Arrangements({ draft, change }: SiteFieldsProps): ReactElement {
  const { together = isNursingHome(draft), ownTransport } = draft;
  return (
    <>
      <CheckField
        label="Keep its patients together"
        checked={together}
        onChange={(checked) => change({ together: checked })}
      />
      <CheckField
        label="It has its own transport"
        checked={!!ownTransport}
        onChange={(checked) => change({ ownTransport: checked || undefined })}
      />
      {ownTransport && (
        <TextField
          label="Transport vendor"
          value={ownTransport === true ? "" : ownTransport}
          onChange={(vendor) => change({ ownTransport: vendor ?? true })}
        />
      )}
      <ReceiverChoices {...{ draft, change }} />
    </>
  );
}

export function SiteFields({ draft, change }: SiteFieldsProps): ReactElement {
  const usualCost = useInputs(({ inputs }) => inputs.settings.openingCost);
  const classes = useInputs(({ inputs }) => inputs.settings.classes);
  const usualRate = useInputs(({ inputs: { operation } }) =>
    draft.role === "receiving" ? operation.intakePerHour : operation.doorPerHour,
  );
  const [orderId, zoneId] = [useId(), useId()];
  const optional = (name: OptionalNumber): Pick<NumberFieldProps, "value" | "onChange" | "onClear"> => ({
    value: draft[name] ?? null,
    onChange: (value) => change({ [name]: value }),
    onClear: () => change({ [name]: undefined }),
  });
  return (
    <>
      <TextField label="Name" value={draft.name} onChange={(name = "") => change({ name })} />
      <SelectField
        label="Role"
        value={draft.role}
        options={ROLE_OPTIONS}
        onChange={(role) => change(roleChange(draft, role))}
      />
      {draft.role !== "receiving" && (
        <div className="field">
          <label htmlFor={orderId}>Your order</label>
          <OrderChoice id={orderId} label="Your order" site={draft} onChange={change} />
        </div>
      )}
      <NumberField label="Latitude" unit="°" min={-90} max={90} step={0.01} {...optional("latitude")} />
      <NumberField label="Longitude" unit="°" min={-180} max={180} step={0.01} {...optional("longitude")} />
      <NumberField
        label="Ground height"
        term="ground"
        unit="ft"
        placeholder="Unknown"
        {...GROUND_LIMITS}
        {...optional("groundFt")}
      />
      <NumberField
        label="Height above drainage (HAND)"
        term="hand"
        unit="ft"
        placeholder="Unknown"
        {...HAND_LIMITS}
        {...optional("handFt")}
      />
      <div className="field">
        <label htmlFor={zoneId}>Evacuation zone</label>
        <ZoneSelect id={zoneId} label="Evacuation zone" zone={draft.zone} onChange={(zone) => change({ zone })} />
      </div>
      {draft.role === "staging" ? (
        <NumberField
          {...SETTING_ROWS.openingCost}
          label="Cost to open"
          unit="$"
          placeholder={showNumber(usualCost)}
          {...optional("openingCost")}
        />
      ) : (
        <>
          <NumberField label="Licensed beds" placeholder="Unknown" {...COUNT_LIMITS} {...optional("beds")} />
          <CheckField
            label="Assume the counts from the beds"
            term="assumed"
            checked={Boolean(draft.countsAssumed)}
            onChange={(checked) => change({ countsAssumed: checked || undefined })}
          />
          {countedAt(draft.role, classes).map(({ id, name }) => (
            <NumberField
              key={id}
              {...COUNT_LIMITS}
              label={`${name} ${draft.role === "receiving" ? "free beds" : "patients"}`}
              placeholder="Unknown"
              value={knownCount(draft, id)}
              onChange={(count) => change(countChange(draft, id, count))}
            />
          ))}
          <NumberField
            {...OPERATION_ROWS.doorPerHour}
            label="Door rate, patients an hour"
            unit={undefined}
            placeholder={showNumber(usualRate)}
            {...optional("doorPerHour")}
          />
          <NumberField
            label="Withstands water above ground to"
            unit="ft"
            min={0}
            max={MOST_PROTECTION_FT}
            placeholder="None"
            {...optional("protectedToFt")}
          />
          <SelectField
            label="Withstands storms up to"
            value={String(draft.protectedToCategory ?? "")}
            options={CATEGORY_OPTIONS}
            onChange={(value) => change({ protectedToCategory: CATEGORIES.find((each) => String(each) === value) })}
          />
          {draft.role === "evacuating" && <Arrangements {...{ draft, change }} />}
        </>
      )}
      <TextField label="Address" value={draft.address} onChange={(address) => change({ address })} />
      <TextField label="Phone" value={draft.phone} onChange={(phone) => change({ phone })} />
    </>
  );
}
