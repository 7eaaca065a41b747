import type { Content, DynamicContent } from "pdfmake/interfaces";
import type { Basemap, Bounds } from "../../domain/basemap";
import type { Solved } from "../../domain/inputs";
import { basisOf, clip } from "../wording";
import { arrivalPages } from "./arrivalPages";
import { assignmentPages } from "./assignmentPages";
import { assumptionPages } from "./assumptionPages";
import { costPages } from "./costPages";
import { leftBehindPages } from "./leftBehindPages";
import { mapPage } from "./map/mapPage";
import { countPages, renderPdf } from "./render";
import { type Report, reportOf } from "./report";
import { INK, PAGE, SIDE_MARGIN } from "./style";
import { type Room, summaryPage } from "./summaryPage";

export interface PdfOptions {
  /** For the map and the lists; null takes the worst. */
  scenarioId: string | null;
  preparedAt: Date;
  loadBasemap: (bounds: Bounds) => Promise<Basemap>;
}

interface Part {
  /** The ID of its title, for page references. */
  id: string;
  name: string;
  content: Content[];
}

const ROOMS: Room[] = [
  { rows: 6, letters: 140 },
  { rows: 3, letters: 90 },
  { rows: 2, letters: 50 },
  { rows: 0, letters: 40 },
];

function contentsLine(parts: readonly Part[], page: (id: string) => Content): Content {
  const entries = parts.flatMap(({ id, name }, index) => [`${index > 0 ? "  ·  " : ""}${name}, p. `, page(id)]);
  return { text: entries, color: INK.quiet, fontSize: 8.5, margin: [0, 8, 0, 0] };
}

/** The fullest summary that stays on one page. */
async function fittedSummary(report: Report, parts: readonly Part[]): Promise<Content> {
  const fits = async (room: Room): Promise<boolean> =>
    (await countPages({
      ...PAGE,
      content: summaryPage(
        report,
        room,
        contentsLine(parts, () => "00000"),
      ),
    })) === 1;
  let size = 0;
  while (size < ROOMS.length - 1 && !(await fits(ROOMS[size]))) size++;
  return summaryPage(
    report,
    ROOMS[size],
    contentsLine(parts, (id) => ({ pageReference: id })),
  );
}

function footer({ solved, incident, prepared }: Report): DynamicContent {
  const about = `${clip(incident, 45)} · prepared ${prepared}\nA planning aid that rests on ${basisOf(solved)}.`;
  return (page, pageCount) => ({
    columns: [{ text: about }, { text: `Page ${page} of ${pageCount}`, width: 70, alignment: "right" }],
    fontSize: 7.5,
    color: INK.quiet,
    margin: [SIDE_MARGIN, 12, SIDE_MARGIN, 0],
  });
}

/** The same plan, scenario and time give the same bytes. */
export async function writePdf(solved: Solved, options: PdfOptions): Promise<Uint8Array<ArrayBuffer>> {
  const report = reportOf(solved, options.scenarioId, options.preparedAt);
  const parts: Part[] = [
    { id: "map", name: "Map", content: await mapPage(report, options.loadBasemap) },
    { id: "leftBehind", name: "Left behind", content: leftBehindPages(report) },
    { id: "costs", name: "Costs", content: costPages(report) },
    { id: "assignments", name: "Assignments", content: assignmentPages(report) },
    { id: "arrivals", name: "Arrivals", content: arrivalPages(report) },
    { id: "assumptions", name: "Assumptions", content: assumptionPages(report) },
  ].filter((part) => part.content.length > 0);
  return renderPdf({
    ...PAGE,
    info: {
      title: `Patient evacuation plan: ${report.incident}`,
      creator: "Highground",
      creationDate: options.preparedAt,
    },
    language: "en-US",
    displayTitle: true,
    footer: footer(report),
    content: [await fittedSummary(report, parts), ...parts.map((part) => part.content)],
  });
}
