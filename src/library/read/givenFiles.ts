import { InputError } from "../../domain/inputError";
import type { ItemChoices } from "../../import/drop/preview";
import { type GivenFiles, recogniseFiles } from "../../import/drop/recogniseFiles";
import { type Answers, CONFIRM } from "../../import/question";
import type { ReadOptions } from "../../import/readFiles";
import { isReportTable } from "../../import/reports/readReports";
import { isRoster } from "../../import/reports/readRoster";
import { fileAt, filesUnder, headOfFile } from "../disk";
import type { DispatchFlags, InputFlags } from "../flags";
import { BUNDLED_ROADS } from "./readRoadFlags";

// A flag says what its file holds, and other flags answer what the page would ask about it.

/** Larger tables are national lists, and are not worth decoding twice. */
const LARGEST_DESK_BYTES = 1_000_000;

type Path = Omit<GivenFiles, "files"> & { path: string };

const answering = (answers: Record<string, string | undefined>): ItemChoices => ({
  answers: Object.fromEntries(Object.entries(answers).flatMap(([id, answer]) => (answer ? [[id, answer]] : []))),
});

function pathsOf(flags: InputFlags): Path[] {
  const as = (holds: string | undefined, paths: string | string[] = [], choices?: ItemChoices): Path[] =>
    [paths].flat().map((path) => ({ path, holds, choices }));
  const content = flags.waterAbove && (flags.waterAbove === "ground" ? "depth" : "surface");
  const water = (flags.water ?? []).flatMap((argument) => {
    const [, category, path = argument] = /^([1-5])=(.+)$/s.exec(argument) ?? [];
    return as("raster", path, { ...answering({ content, category, unit: flags.waterUnit }), isWater: true });
  });
  const roads = flags.roads?.filter((path) => path !== BUNDLED_ROADS);
  return [
    ...as("classes", flags.classes),
    ...as("vehicles", flags.vehicles),
    ...as("sites", flags.sites, { isWhole: true }),
    ...as("update", flags.update),
    ...as("scenarios", flags.scenarios),
    ...as("distances", flags.distances),
    ...as("river", flags.river),
    ...as("surge", flags.slosh),
    ...as("zones", flags.zones),
    ...as("raster", flags.ground, answering({ content: "ground", unit: flags.groundUnit })),
    ...water,
    ...as("roads", roads, answering({ joinRoads: "replace" })),
    ...as(undefined, flags.files),
  ];
}

/** Every file that the flags name, since no output may overwrite one. */
export function sourcesOf(flags: InputFlags & DispatchFlags): string[] {
  const { advisory, previousAdvisory, workspace, previous, since, roster, reports = [] } = flags;
  const single = [advisory, previousAdvisory, workspace, previous, since, roster].filter((path) => path !== undefined);
  return [...pathsOf(flags).map(({ path }) => path), ...single, ...reports];
}

export async function givenFiles(flags: InputFlags): Promise<GivenFiles[]> {
  const given: GivenFiles[] = [];
  for (const { path, ...rest } of pathsOf(flags)) {
    const files = await filesUnder(path);
    if (files.length === 0) throw new InputError(`${path}: the folder is empty.`);
    given.push({ files, ...rest });
  }
  return given;
}

export function answersOf(flags: InputFlags): Answers {
  const moves = Object.entries({ evacuating: flags.movePatients, receiving: flags.moveBeds }).flatMap(([role, pairs]) =>
    Object.entries(pairs ?? {}).map(([old, place]) => [`carry over ${role} ${old}`, place]),
  );
  const own = answering({
    ...Object.fromEntries(moves),
    [CONFIRM]: flags.confirm ? "yes" : undefined,
    "surge-above": flags.surgeAbove,
    "zone field": flags.zoneField,
    replaceHeights: flags.replaceHeights ? "yes" : undefined,
  });
  return { ...own.answers, ...flags.answer };
}

/** A file with no flag gets all that the page offers with it. A flag changes only what it names. */
export function optionsOf(flags: InputFlags): ReadOptions {
  const declined = [
    flags.sites && ["keepStaging", "incidentName"],
    !flags.files?.length && ["dropScenarioTable", "releaseOrders", "narrowForecast"],
    flags.distances && ["keepDistances"],
    flags.categories && ["narrowForecast"],
    flags.hazard && ["withSurge"],
    flags.timeZone && ["timeZone"],
    (flags.printsTable || flags.evacuate) && ["evacuateUnassessed"],
  ].flatMap((ids) => ids || []);
  return {
    answers: answersOf(flags),
    offers: Object.fromEntries(declined.map((id) => [id, false])),
    counties: flags.county,
    sheets: flags.sheet,
    skipRows: flags.skipRows,
  };
}

/** Reports and a roster are read against the operation, after the inputs, so any that have no flag are given theirs. */
export async function withDeskFlags<Flags extends InputFlags & { reports?: string[]; roster?: string }>(
  given: Flags,
): Promise<Flags> {
  const flags = { ...given, files: [] as string[] };
  for (const path of given.files ?? []) {
    const file = (await headOfFile(path)).length > 0 && (await fileAt(path));
    const found = file && file.size < LARGEST_DESK_BYTES ? await recogniseFiles([{ files: [file] }], () => {}) : [];
    const tables = found.flatMap(({ table }) => table ?? []);
    const [hasReports, hasRoster] = [
      tables.some(isReportTable),
      !flags.roster && tables.some((table) => !isReportTable(table) && isRoster(table)),
    ];
    if (hasReports) flags.reports = [...(flags.reports ?? []), path];
    if (hasRoster) flags.roster = path;
    if (!hasReports && !hasRoster) flags.files.push(path);
  }
  return flags;
}
