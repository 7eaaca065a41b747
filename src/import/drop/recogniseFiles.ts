import { countOf, inSentence } from "../../domain/format";
import { groupBy } from "../../domain/groupBy";
import { InputError, isInputError } from "../../domain/inputError";
import { expandArchives } from "../decode/expandArchives";
import { decodeTables } from "../decode/readTables";
import { groupParts, HEAD_BYTES, openLayer, tableOfLayer } from "../layers/openLayers";
import { SHAPEFILE_PART } from "../layers/shapefile";
import { headOf, readBytes, type SourceFile } from "../sourceFile";
import type { Table } from "../table";
import type { FileKind, Found, KindOfFile } from "./draft";
import { FILE_KINDS } from "./fileKinds";
import type { ItemChoices, OnProgress } from "./preview";

/** One drop, or one path. */
export interface GivenFiles {
  files: readonly SourceFile[];
  /** The ID of a kind of file. Without it, each file is known by its content. */
  holds?: string;
  choices?: ItemChoices;
}

/** What one card of the preview is about. It has a `kind`, a `table` whose kind the inputs decide, or a `refusal`. */
export interface Recognised extends Pick<Found, "name" | "files" | "layers"> {
  /** Several, where the files of several paths make one card. */
  given: GivenFiles[];
  kind?: KindOfFile;
  table?: Table;
  refusal?: string;
  stray?: boolean;
}

const NAMED_AS_TABLE = /\.(csv|tsv|xlsx?|ods)$/i;
const NAMED_AS_MAP = /\.(shp|dbf|kml|(geo|topo)?json)$/i;

export const kindsFor = ({ holds }: GivenFiles): FileKind[] =>
  FILE_KINDS.filter(({ id, formOf }) => !holds || holds === (formOf ?? id));

async function recognise(files: SourceFile[], given: GivenFiles): Promise<Recognised[]> {
  const [file] = files;
  const kinds = kindsFor(given);
  const ofFiles = kinds.filter((kind): kind is KindOfFile => !("isTable" in kind));
  const about: Recognised = { name: file.name, given: [given], files, layers: [] };
  let stray = false;
  try {
    const head = SHAPEFILE_PART.test(file.name) ? undefined : await headOf(file, HEAD_BYTES);
    for (const kind of ofFiles) if (head && (await kind.isFile?.(file, head))) return [{ ...about, kind }];
    const layer = await openLayer(files, head);
    for (const kind of ofFiles)
      if (layer && (await kind.isLayer?.(layer))) return [{ ...about, kind, name: layer.name, layers: [layer] }];
    stray = ofFiles.length === kinds.length;
    if (stray) throw new InputError(`${layer?.name ?? file.name} holds no ${inSentence(kinds[0].label)}.`);
    stray = !layer && !NAMED_AS_TABLE.test(file.name);
    const tables = layer ? [await tableOfLayer(layer)] : await decodeTables(file.name, await readBytes(file));
    return tables.map((table) => ({ ...about, name: table.fileName, table }));
  } catch (error) {
    const refusal = isInputError(error) ? error.message : `${file.name} could not be read: ${(error as Error).message}`;
    return [{ ...about, refusal, stray }];
  }
}

const archiveOf = (name: string): string => /^.*?\.(zip|kmz)\//i.exec(name)?.[0] ?? "";

/** A map that was refused may hold the missing part of those that came with it. */
function markGapsBesideRefused(found: readonly Recognised[]): void {
  const refused = found.flatMap(({ refusal, stray, files }) => (refusal && !stray ? files : []));
  for (const layer of found.flatMap(({ layers }) => layers)) {
    const lost = refused.find(({ name }) => NAMED_AS_MAP.test(name) && archiveOf(name) === archiveOf(layer.name));
    if (lost) layer.gap ??= `${layer.name} came with ${lost.name}, which could not be read.`;
  }
}

async function recogniseAll(given: GivenFiles, onProgress: OnProgress): Promise<Recognised[]> {
  const files = await expandArchives(given.files);
  const groups = groupParts(files);
  if (groups.length === 0)
    throw new InputError(`There are no files to read in ${given.files[0]?.name ?? "the folder"}.`);
  const found: Recognised[] = [];
  for (const [done, parts] of groups.entries()) {
    onProgress({ done, total: groups.length, name: parts[0].name });
    found.push(...(await recognise(parts, given)));
  }
  markGapsBesideRefused(found);
  const [kind] = kindsFor(given);
  if (!given.holds || "isTable" in kind || !found.every(({ stray }) => stray)) return found;
  return [{ name: files[0].name, given: [given], kind, files, layers: (await kind.insist?.(files)) ?? [] }];
}

function merged(items: readonly Recognised[]): Recognised {
  const [files, layers] = [items.flatMap((item) => item.files), items.flatMap((item) => item.layers)];
  const sources = [...new Set(items.map(({ name }) => name.split("/")[0]))];
  const name = sources.length <= 3 ? sources.join(", ") : countOf(files.length, "file");
  return { ...items[0], given: items.flatMap(({ given }) => given), name, files, layers };
}

/** Sorts files by their content. Only tables are read in full. */
export async function recogniseFiles(all: readonly GivenFiles[], onProgress: OnProgress): Promise<Recognised[]> {
  const found: Recognised[] = [];
  for (const given of all)
    for (const item of await recogniseAll(given, onProgress))
      if (!item.refusal || found.every(({ refusal }) => refusal !== item.refusal)) found.push(item);
  const together = found.filter(({ kind }) => kind?.together);
  return [
    ...found.filter(({ kind }) => !kind?.together),
    ...groupBy(together, ({ kind }) => kind?.id ?? "").map(merged),
  ];
}
