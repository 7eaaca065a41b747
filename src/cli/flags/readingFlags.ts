import { InvalidArgumentError, type Option } from "commander";
import { ROLES } from "../../domain/site";
import { inGroup, many, option, paths } from "./values";

function withPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (!name)
    throw new InvalidArgumentError("Write a name, an equals sign and a value, as the error that asked for it shows.");
  return { ...earlier, [name.trim().toLowerCase()]: value.trim() };
}

function withCounty(text: string, earlier?: Record<string, string>): Record<string, string> {
  if (ROLES.some((role) => text.endsWith(`=${role}`))) return withPair(text, earlier);
  throw new InvalidArgumentError(
    "Write a county and its role, such as Galveston=evacuating or 'Orange, TX=receiving'.",
  );
}

export function readingOptions(): Option[] {
  return inGroup("Bed polls and other tables", [
    many("--update <FILE>", "a bed poll or other update of the sites", paths),
    many("--answer <QUESTION=ANSWER>", "what a table leaves open, as its error shows", withPair),
    option("--confirm", "accept figures that look wrong, such as a count that collapses"),
    many("--sheet <NAME>", "read only this sheet of a workbook"),
    option("--skip-rows", "go on without the rows of sites, updates and distances that cannot be used"),
    many("--county <NAME=ROLE>", "take this county's rows from a list with no roles", withCounty),
  ]);
}
