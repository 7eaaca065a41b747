import { ROLES, type Role } from "../../domain/site";

export const ROLE_LABELS: Record<Role, string> = {
  staging: "Staging",
  evacuating: "Evacuating",
  receiving: "Receiving",
};

export const ROLE_OPTIONS: { value: Role; label: string }[] = ROLES.map((value) => ({
  value,
  label: ROLE_LABELS[value],
}));
