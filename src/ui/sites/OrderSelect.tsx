import type { ReactElement } from "react";
import { editSite } from "../../state/siteEdits";
import { Select } from "../kit/SelectField";
import { useSite } from "./useSite";

const STAGING_ORDERS = [
  { value: "", label: "Let the plan choose" },
  { value: "open", label: "Force open" },
  { value: "closed", label: "Rule out" },
] as const;

const HOSPITAL_ORDERS = [
  { value: "", label: "Move if it floods" },
  { value: "evacuate", label: "Evacuate regardless" },
  { value: "shelter", label: "Shelter in place" },
] as const;

/** Overrides the planner at a staging area, or the flood rule at a hospital. A receiver takes no order. */
export function OrderSelect({ id }: { id: string }): ReactElement | null {
  const { site, name } = useSite(id);
  const label = `Order for ${name}`;
  if (site?.role === "staging") {
    return (
      <Select
        label={label}
        value={site.forced ?? ""}
        options={STAGING_ORDERS}
        onChange={(forced) => editSite(id, { forced: forced || undefined })}
      />
    );
  }
  if (site?.role !== "evacuating") return null;
  return (
    <Select
      label={label}
      value={site.order ?? ""}
      options={HOSPITAL_ORDERS}
      onChange={(order) => editSite(id, { order: order || undefined })}
    />
  );
}
