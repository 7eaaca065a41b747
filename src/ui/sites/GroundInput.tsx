import type { ReactElement } from "react";
import { editSite } from "../../state/siteEdits";
import { NumberInput } from "../kit/NumberInput";
import { GROUND_LIMITS } from "./siteLimits";
import { useSite } from "./useSite";

/** Blank is unknown. */
export function GroundInput({ id }: { id: string }): ReactElement | null {
  const { site, name } = useSite(id);
  if (!site) return null;
  return (
    <NumberInput
      {...GROUND_LIMITS}
      label={`Ground height of ${name}`}
      unit="ft"
      placeholder="?"
      value={site.groundFt ?? null}
      onChange={(groundFt) => editSite(id, { groundFt })}
      onClear={() => editSite(id, { groundFt: undefined })}
    />
  );
}
