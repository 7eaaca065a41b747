import { type ReactElement, useId, useState } from "react";
import { countOf, formatCount, titleCase } from "../../../domain/format";
import type { County, CountyRole, ListOutline } from "../../../import/sites/pickSites";
import { SHORE_MILES } from "../../../region/nearShore";
import { Button } from "../../kit/Button";
import { DataTable, type ScreenColumn } from "../../kit/DataTable";
import { Badge } from "../../kit/Notice";
import { NumberInput } from "../../kit/NumberInput";
import { Select, SelectField } from "../../kit/SelectField";
import { ROLE_LABELS } from "../../sites/roleLabels";
import type { ItemProps } from "../useImport";
import { useCoastalCounties } from "./useCoastalCounties";

const CHOICES: Record<CountyRole, string> = {
  out: "Leave out",
  file: "As in the file",
  evacuating: ROLE_LABELS.evacuating,
  receiving: ROLE_LABELS.receiving,
  staging: ROLE_LABELS.staging,
};

/** About as far as an ambulance can go and return within the default T_max. */
const RECEIVER_MILES = 120;
const CHOSEN = "chosen";

const labelOf = ({ name, state }: County): string =>
  [titleCase(name), state].filter(Boolean).join(", ") || "All rows without a county";

function count(title: string, value: (county: County) => number | null): ScreenColumn<County> {
  const show = (figure: number | null): string => (figure === null ? "–" : formatCount(figure));
  return { title, numeric: true, value, cell: (county) => show(value(county)) };
}

export function CountyPicker({ choices, onChoose, list }: ItemProps & { list: ListOutline }): ReactElement {
  const states = [...new Set(list.counties.map(({ state }) => state))];
  const [state, setState] = useState<string | null>(null);
  const [search, setSearch] = useState("");
  const [reach, setReach] = useState(RECEIVER_MILES);
  const searchId = useId();

  const roleOf = (county: County): CountyRole => choices.countyRoles?.[county.key] ?? county.role;
  const assign = (counties: County[], role: CountyRole): void =>
    onChoose({
      countyRoles: { ...choices.countyRoles, ...Object.fromEntries(counties.map(({ key }) => [key, role])) },
    });
  const inView = (county: County): boolean => {
    if (state === CHOSEN) return roleOf(county) !== "out";
    return state ? county.state === state : states.length === 1 || list.hasRoles || search !== "";
  };
  const wanted = search
    .toUpperCase()
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  const shown = list.counties.filter(
    (county) => inView(county) && (wanted.length === 0 || wanted.some((name) => county.name.includes(name))),
  );
  const chosen = list.counties.filter((county) => roleOf(county) !== "out");
  const coastal = useCoastalCounties(list.counties, reach);
  const isRefuge = (county: County): boolean =>
    county.sites > 0 && (county.miles ?? Infinity) <= reach && coastal?.has(county.key) === false;
  const nearby = list.counties.filter((county) => roleOf(county) === "out" && isRefuge(county));
  const roles = (Object.keys(CHOICES) as CountyRole[]).filter((role) => role !== "file" || list.hasRoles);
  const roleOptions = roles.map((value) => ({ value, label: CHOICES[value] }));

  const columns: ScreenColumn<County>[] = [
    {
      title: "County",
      value: labelOf,
      cell: (county) => (
        <>
          {labelOf(county)} {coastal?.has(county.key) && <Badge tone="warning">near the sea</Badge>}
        </>
      ),
    },
    count("Open sites", ({ sites }) => sites),
    // A census by bed type has no one column of beds.
    ...(list.counties.some(({ beds }) => beds > 0) ? [count("Licensed beds", ({ beds }) => beds)] : []),
    count("Miles from evacuating", ({ miles }) => miles),
    {
      title: "Role",
      value: roleOf,
      cell: (county) => (
        <Select
          label={`Role of ${labelOf(county)}`}
          value={roleOf(county)}
          options={roleOptions}
          onChange={(role) => assign([county], role)}
        />
      ),
    },
  ];
  return (
    <>
      {list.counties.length > 1 && (
        <div className="import-fields">
          <SelectField
            label="State"
            value={state ?? ""}
            options={[
              { value: "", label: "Any state" },
              { value: CHOSEN, label: `The counties chosen (${formatCount(chosen.length)})` },
              ...states.filter(Boolean).map((value) => ({ value, label: value })),
            ]}
            onChange={setState}
          />
          <div className="field field-stacked">
            <label htmlFor={searchId}>Find counties</label>
            <input
              id={searchId}
              type="search"
              placeholder="Names, separated by commas"
              value={search}
              onChange={({ target }) => setSearch(target.value)}
            />
          </div>
          {shown.length > 0 && (
            <SelectField<CountyRole | "">
              label={`Role for the ${countOf(shown.length, "county", "counties")} listed`}
              value=""
              options={[{ value: "", label: "Choose…", disabled: true }, ...roleOptions]}
              onChange={(role) => role && assign(shown, role)}
            />
          )}
        </div>
      )}
      <DataTable
        label="Counties"
        columns={columns}
        rows={state === CHOSEN ? shown.toSorted((a, b) => (a.miles ?? 0) - (b.miles ?? 0)) : shown}
        rowKey={({ key }) => key}
        pageSize={6}
        empty={state || search ? "No county matches." : "Choose a state, or type a county's name."}
      />
      {list.counties.length > 1 && list.counties.some(({ miles }) => miles !== null) && (
        <div className="row">
          Receivers: every inland county within
          <NumberInput label="Receivers within" unit="miles" min={1} max={1000} value={reach} onChange={setReach} />
          <Button
            disabled={nearby.length === 0}
            onClick={() => {
              assign(nearby, "receiving");
              setState(CHOSEN);
              setSearch("");
            }}
          >
            {nearby.length > 0 ? `Make ${countOf(nearby.length, "county", "counties")} receiving` : "No more to add"}
          </Button>
          <span className="hint">
            It passes over counties with a site within {SHORE_MILES} miles of the sea. Surge can reach farther, so check
            the rest.
          </span>
        </div>
      )}
    </>
  );
}
