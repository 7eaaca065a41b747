import type { CountyRole } from "../../import/sites/pickSites";

export const ROLE_LABELS: Record<CountyRole, string> = {
  out: "Leave out",
  file: "As in the file",
  evacuating: "Evacuating",
  receiving: "Receiving",
  staging: "Staging",
};
