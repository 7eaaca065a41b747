import { countOf } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Distance } from "../../domain/travel";
import { DISTANCE_FIELDS } from "../distances/distanceFields";
import { readDistanceMatrix } from "../distances/readDistanceMatrix";
import { distanceCells, distanceUnitOf, readDistances } from "../distances/readDistances";
import type { Reading } from "../reading";
import type { Table } from "../table";
import { DISTANCE_UNITS } from "../units";
import type { ItemChoices } from "./choices";
import { describeTable, understood } from "./describeTable";
import type { Draft } from "./draft";
import type { ItemPreview } from "./preview";

const pairOf = ({ from, to }: Distance): string => (from < to ? `${from}\n${to}` : `${to}\n${from}`);

function adopt({ value, notes, skipped }: Reading<Distance[]>, draft: Draft, preview: ItemPreview): void {
  Object.assign(preview, { notes, skipped });
  if (value.length === 0)
    throw new InputError("It gives no distance between two sites of the plan. Add the site table that goes with it.");
  const given = new Set(value.map(pairOf));
  const others = draft.inputs.distances.filter((distance) => !given.has(pairOf(distance)));
  const keep =
    draft.supplied.has("distances") ||
    (others.length > 0 &&
      draft.offer(
        "keepDistances",
        `Keep the ${countOf(others.length, "distance")} imported before, for other pairs`,
        true,
      ));
  draft.supply("distances", keep ? others.concat(value) : value);
  const names = new Map(draft.inputs.sites.map((site) => [site.id, site.name]));
  preview.understood = understood(
    ["From", "To", "Miles", "Minutes by ambulance"],
    value,
    ({ from, to, miles, minutes }) => [
      names.get(from) ?? from,
      names.get(to) ?? to,
      miles.toFixed(1),
      minutes?.toFixed(0) ?? "from its speed",
    ],
  );
  preview.summary = `Road distances for ${countOf(given.size, "pair")} of sites. Other pairs are estimated.`;
}

export function applyDistances(table: Table, choices: ItemChoices, draft: Draft, preview: ItemPreview): void {
  preview.table = describeTable(table, DISTANCE_FIELDS, distanceCells(table, choices).columns);
  adopt(readDistances(table, draft.inputs.sites, choices), draft, preview);
}

export function applyMatrix(table: Table, choices: ItemChoices, draft: Draft, preview: ItemPreview): void {
  const options = DISTANCE_UNITS.map((unit) => unit.label);
  preview.table = {
    ...describeTable(table),
    unit: { value: choices.unit ?? distanceUnitOf(table) ?? options[0], options },
  };
  adopt(readDistanceMatrix(table, draft.inputs.sites, choices.unit), draft, preview);
}
