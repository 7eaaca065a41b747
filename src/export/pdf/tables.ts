import type { Content, CustomTableLayout, TableCell } from "pdfmake/interfaces";
import { INK, PAGE_WIDTH, printable } from "./style";

export interface Column {
  title: string;
  /** Points, padding included. Columns without one share what is left. */
  width?: number;
  numeric?: boolean;
}

export interface Row {
  cells: string[];
  bold?: boolean;
}

const PADDING = 4;

/** Widths are always fixed: only then does pdfmake break a long word, where it would otherwise leave the page. */
function widthsOf(columns: readonly Column[]): number[] {
  const taken = columns.reduce((sum, column) => sum + (column.width ?? 0), 0);
  const share = (PAGE_WIDTH - taken) / columns.filter((column) => !column.width).length;
  return columns.map((column) => (column.width ?? share) - 2 * PADDING);
}

/** The header, and the caption above it, repeat on every page. */
export function dataTable(
  columns: readonly Column[],
  rows: readonly (string[] | Row)[],
  { caption, fontSize = 8 }: { caption?: string; fontSize?: number } = {},
): Content {
  const cellsOf = ({ cells, bold }: Row): TableCell[] =>
    cells.map((cell, index) => ({
      text: cell.split("\n").map(printable).join("\n"),
      alignment: columns[index].numeric ? "right" : "left",
      bold,
    }));
  const body = rows.map((row) => (Array.isArray(row) ? { cells: row } : row));
  const header = [cellsOf({ cells: columns.map((column) => column.title), bold: true })];
  if (caption) {
    const title = { text: printable(caption), bold: true, fontSize: 9.5, colSpan: columns.length };
    header.unshift([title, ...columns.slice(1).map(() => "")]);
  }
  const layout: CustomTableLayout = {
    hLineWidth: (line) => (line < header.length ? 0 : line === header.length ? 0.8 : 0.4),
    hLineColor: (line) => (line === header.length ? INK.text : INK.rule),
    vLineWidth: () => 0,
    fillColor: (row) => (row === header.length - 1 ? INK.shade : null),
    paddingLeft: () => PADDING,
    paddingRight: () => PADDING,
  };
  return {
    table: {
      widths: widthsOf(columns),
      headerRows: header.length,
      keepWithHeaderRows: body.length > 0 ? 1 : 0,
      dontBreakRows: true,
      body: [...header, ...body.map(cellsOf)],
    },
    layout,
    fontSize,
    margin: [0, 0, 0, 6],
  };
}

export interface Box {
  label: string;
  content: Content;
}

/** A row of ruled boxes of equal width, as on a paper form. */
export function formRow(boxes: readonly Box[], height?: number): Content {
  const rule = 0.6;
  return {
    table: {
      widths: boxes.map(() => (PAGE_WIDTH - rule) / boxes.length - 2 * PADDING - rule),
      heights: height,
      body: [
        boxes.map(({ label, content }) => [{ text: label, bold: true, fontSize: 7.5, color: INK.quiet }, content]),
      ],
    },
    layout: { hLineWidth: () => rule, vLineWidth: () => rule, paddingTop: () => 3, paddingBottom: () => 4 },
    margin: [0, 0, 0, -rule],
  };
}

export function signatureRow(role: string): Content {
  const labels = [`${role} (name)`, "Position", "Signature", "Date and time"];
  return formRow(
    labels.map((label) => ({ label, content: "" })),
    27,
  );
}

/** A framed statement. The alarm's frame is heavier, so that it stands out in grey too. */
export function callout(content: Content[], tone: "accent" | "alarm"): Content {
  const rule = tone === "alarm" ? 2 : 0;
  return {
    table: { widths: [PAGE_WIDTH - 20 - 2 * rule], body: [[content]] },
    layout: {
      hLineWidth: () => rule,
      vLineWidth: () => rule,
      hLineColor: () => INK.alarm,
      vLineColor: () => INK.alarm,
      fillColor: () => (tone === "accent" ? INK.shade : null),
      paddingLeft: () => 10,
      paddingRight: () => 10,
      paddingTop: () => 7,
      paddingBottom: () => 7,
    },
    margin: [0, 8, 0, 0],
  };
}
