import { Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { floodSourceOf, type SiteRisk } from "../../analysis/siteRisk";
import { formatPercent } from "../../domain/format";
import type { Solved } from "../../domain/inputs";
import { countedAt, type PatientClass } from "../../domain/patientClass";
import { SETTING_ROWS } from "../../domain/settings";
import { knownCount, ROLES, type Site } from "../../domain/site";
import { useInputs } from "../../state/inputsStore";
import { editSite, setCount } from "../../state/siteEdits";
import type { ScreenColumn } from "../kit/DataTable";
import { IconButton } from "../kit/IconButton";
import { Badge } from "../kit/Notice";
import { NumberInput } from "../kit/NumberInput";
import { Term } from "../kit/Term";
import { showNumber } from "../kit/typedNumber";
import { HeightInput } from "./HeightInput";
import { describeOrder } from "./OrderSelect";
import { SiteName } from "./SiteName";
import { COUNT_LIMITS } from "./siteLimits";

type NameOf = (id: string) => string;

/** A column for each class, and for each kind of bed that does not go by the name of one. */
function countColumns(classes: PatientClass[], nameOf: NameOf): ScreenColumn<Site>[] {
  const names = new Set(ROLES.flatMap((role) => countedAt(role, classes).map(({ name }) => name)));
  return [...names].map((name) => {
    const idAt = ({ role }: Site): string | undefined =>
      countedAt(role, classes).find((each) => each.name === name)?.id;
    const countAt = (site: Site, id = idAt(site)): number | null => (id === undefined ? null : knownCount(site, id));
    const cell = (site: Site, id = idAt(site)): ReactElement | null =>
      id === undefined ? null : (
        <span
          className={site.countsAssumed || site.totalSplit === "assumed" ? "site-count site-assumed" : "site-count"}
        >
          <NumberInput
            {...COUNT_LIMITS}
            label={`${name} ${site.role === "receiving" ? "free beds" : "patients"} at ${nameOf(site.id)}`}
            placeholder="?"
            value={countAt(site)}
            onChange={(count) => setCount(site.id, id, count)}
          />
        </span>
      );
    const title = classes.some((each) => each.name === name) ? name : `${name} beds`;
    return { title, numeric: true, cell: (site) => cell(site), value: (site) => countAt(site) };
  });
}

function OpeningCostInput({ site, name }: { site: Site; name: string }): ReactElement {
  const usual = useInputs(({ inputs }) => inputs.settings.openingCost);
  return (
    <NumberInput
      {...SETTING_ROWS.openingCost}
      label={`Cost to open ${name}`}
      unit="$"
      step={500}
      placeholder={showNumber(usual)}
      value={site.openingCost ?? null}
      onChange={(openingCost) => editSite(site.id, { openingCost })}
      onClear={() => editSite(site.id, { openingCost: undefined })}
    />
  );
}

function riskColumns(solved: Solved | null, risks: SiteColumnOptions["risks"], nameOf: NameOf): ScreenColumn<Site>[] {
  const chance = (site: Site): ReactElement | string => {
    const risk = risks?.get(site.id);
    const order = describeOrder(site) ?? (risk?.orderedZone && "Zone ordered out");
    if (order) return <span className="hint site-order">{order}</span>;
    if (!risk) return "";
    if (risk.floodChance > 0) return <Badge tone="warning">{formatPercent(risk.floodChance)}</Badge>;
    return risk.notAssessed ? <span className="hint">Not assessed</span> : "0%";
  };
  const source = ({ id }: Site): ReactElement | null => {
    const { label, detail } = (solved && floodSourceOf(solved, id)) ?? {};
    return label ? (
      <Term label={`${label}, at ${nameOf(id)}`} explanation={detail}>
        {label}
      </Term>
    ) : null;
  };
  return [
    {
      title: "Chance of flooding",
      numeric: true,
      cell: chance,
      value: ({ id }) => risks?.get(id)?.floodChance ?? null,
    },
    { title: "Decided by", cell: source, value: ({ id }) => (solved && floodSourceOf(solved, id)?.label) ?? null },
  ];
}

export interface SiteColumnOptions {
  nameOf: NameOf;
  classes: PatientClass[];
  risks: ReadonlyMap<string, SiteRisk> | null;
  solved: Solved | null;
  /** Staging areas have an opening cost in place of patients and beds. */
  stagingOnly: boolean;
  onEdit: (site: Site) => void;
}

export function siteColumns({
  nameOf,
  classes,
  risks,
  solved,
  stagingOnly,
  onEdit,
}: SiteColumnOptions): ScreenColumn<Site>[] {
  const openingCost: ScreenColumn<Site> = {
    title: "Cost to open",
    numeric: true,
    cell: (site) => <OpeningCostInput site={site} name={nameOf(site.id)} />,
  };
  return [
    {
      title: "Site",
      cell: (site) => <SiteName site={site} name={nameOf(site.id)} />,
      value: (site) => site.name,
    },
    {
      title: "Edit",
      cell: (site) => (
        <IconButton small label={`Edit or remove ${nameOf(site.id)}`} icon={Pencil} onClick={() => onEdit(site)} />
      ),
    },
    ...riskColumns(solved, risks, nameOf),
    ...(stagingOnly ? [openingCost] : countColumns(classes, nameOf)),
    {
      title: "Ground height",
      numeric: true,
      cell: (site) => <HeightInput id={site.id} field="groundFt" />,
      value: (site) => site.groundFt ?? null,
    },
  ];
}
