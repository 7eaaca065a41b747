import type { Site } from "../../domain/site";
import type { Distance } from "../../domain/travel";
import { Cells } from "../cells";
import { findColumns, refuseRepeatedColumns, requireColumns } from "../columns";
import { type Reading, RowNotes, RowProblem, readRows } from "../reading";
import { matchSites } from "../siteMatcher";
import type { Table } from "../table";
import type { TableOptions } from "../tableOptions";
import { DISTANCE_UNITS, unitNamedIn } from "../units";
import { DISTANCE_FIELDS, type DistanceKey } from "./distanceFields";
import { DistanceList } from "./distanceList";

/** The unit that a title, a matrix's corner or the file's name gives. A lone "m" there is too weak a sign. */
export function distanceUnitOf(table: Table): string | undefined {
  const texts = [table.headers[0], table.title ?? "", table.fileName.slice(table.fileName.lastIndexOf("/") + 1)];
  return texts.map((text) => unitNamedIn(text.replace(/\b[ap]?\.?m\b/gi, ""), DISTANCE_UNITS)?.label).find(Boolean);
}

export function distanceCells(table: Table, options: TableOptions): Cells<DistanceKey> {
  const columns = findColumns(table.headers, DISTANCE_FIELDS, options.columns);
  if (columns.miles) columns.miles.unit ??= distanceUnitOf(table);
  return new Cells(table, DISTANCE_FIELDS, columns);
}

/** A table with a row for each pair of sites. */
export function readDistances(table: Table, sites: readonly Site[], options: TableOptions = {}): Reading<Distance[]> {
  const cells = distanceCells(table, options);
  requireColumns(table, DISTANCE_FIELDS, cells.columns, ["from", "to", "miles"]);
  refuseRepeatedColumns(table, cells.columns, options.columns);
  const matcher = matchSites(sites);
  const notes = new RowNotes();
  const list = new DistanceList();

  const skipped = readRows(
    table,
    (row) => `${cells.text(row, "from")} to ${cells.text(row, "to")}`,
    (row) => {
      const [from, to] = (["from", "to"] as const).map((key) => {
        const match = matcher.find({ id: cells.text(row, key) });
        if (!match.site) throw new RowProblem(match.problem);
        if (match.note) notes.add(match.note, row);
        return match.site;
      });
      const miles = cells.measure(row, "miles");
      const minutes = cells.measure(row, "minutes");
      if (miles !== undefined) list.add(from, to, miles, minutes);
      else if (minutes === undefined)
        notes.add("A distance that is blank or not known is not zero, and is estimated", row);
      else throw new RowProblem(`${cells.quote(row, "miles")}, but a time is given. Give the distance too.`);
    },
  );
  const unitKnown = !!cells.columns.miles?.unit || table.rows.every((row) => /[a-z]$/i.test(cells.text(row, "miles")));
  return { value: list.distances(), notes: [...table.notes, ...list.doubts(unitKnown), ...notes.list()], skipped };
}
