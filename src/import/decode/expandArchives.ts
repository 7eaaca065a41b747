import { configure, Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { InputError } from "../../domain/inputError";
import { FILE_LIMITS, refuseIfLarger, refuseIfMore } from "../fileLimits";
import { baseName, fileOfText, headOf, type SourceFile, stemOf, textOf, totalSize } from "../sourceFile";

// Reading is already off the main thread.
configure({ useWebWorkers: false });

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

/** Lists a zip without unpacking it. An entry that outgrows its stated size, or fails its checksum, is an error. */
export async function openZip(name: string, bytes: Uint8Array): Promise<SourceFile[]> {
  const damaged = (what: string): InputError =>
    new InputError(`${what} is damaged or cut short. Download or save it again.`);
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), { checkCrc32: true }).getEntries().catch(() => {
    throw damaged(name);
  });
  if (entries.some((entry) => entry.encrypted)) {
    throw new InputError(`${name} is locked with a password. Unpack it, and use the files inside.`);
  }
  if (new Set(entries.map((entry) => (entry.directory ? entry : entry.filename))).size < entries.length)
    throw new InputError(`${name} holds two files of one name. Unpack it, and use the right one.`);
  return entries.flatMap((entry) => {
    if (entry.directory) return [];
    const path = `${name}/${entry.filename.replaceAll("\\", "/")}`;
    const unpack = (): Promise<Uint8Array> =>
      entry.getData(new Uint8ArrayWriter()).catch(() => {
        throw damaged(path);
      });
    const head = async (length: number): Promise<Uint8Array> => {
      const start = new Uint8Array(Math.min(length, entry.uncompressedSize));
      let filled = 0;
      const write = (chunk: Uint8Array): void => {
        const wanted = chunk.subarray(0, start.length - filled);
        start.set(wanted, filled);
        filled += wanted.length;
        // Failing the stream is what stops the unpacking.
        if (filled === start.length) throw new RangeError("Enough");
      };
      await entry.getData(new WritableStream({ write })).catch(() => {
        if (filled < start.length) throw damaged(path);
      });
      return start;
    };
    return [{ name: path, size: entry.uncompressedSize, bytes: unpack, head }];
  });
}

/** An xlsx workbook is a zip too. */
export function isWorkbook(entries: readonly SourceFile[]): boolean {
  return entries.some((entry) => entry.name.endsWith("/xl/workbook.xml"));
}

const DEEPEST_ZIP = 2;
const CLUTTER = /(^|\/)(__MACOSX\/|(\.[^/]*|~\$[^/]*|thumbs\.db|desktop\.ini)$)/i;
/** Masks, overviews, statistics, legends and world files that GIS programs leave beside a GeoTIFF. */
export const RASTER_EXTRA = /\.(tiff?\.(msk|(msk\.)?ovr|xml|aux\.xml|vat\.\w+)|tfw|tiff?w|wld)$/i;

/** Null for any other file, and for a zip that is a workbook or a document. */
async function entriesOf(file: SourceFile): Promise<SourceFile[] | null> {
  if (!isZip(await headOf(file, 4))) return null;
  const entries = await openZip(file.name, await file.bytes());
  const isDocument = entries.some(({ name }) =>
    /^\/(\[Content_Types\]\.xml|mimetype)$/.test(name.slice(file.name.length)),
  );
  return isDocument || isWorkbook(entries) ? null : withoutOwnLinks(entries);
}

/** GDAL and QGIS pack each layer of a KMZ apart, under a document of links. Those links lead to nothing that is missing. */
async function withoutOwnLinks(entries: SourceFile[]): Promise<SourceFile[]> {
  const documents = entries.filter(({ name }) => /\.kml$/i.test(name));
  const kept = entries.filter((entry) => !documents.includes(entry));
  for (const file of documents) {
    const text = documents.length > 1 ? await textOf(file, FILE_LIMITS.mapBytes) : "";
    const folder = file.name.slice(0, -baseName(file.name).length);
    const isHeld = (link: string): boolean =>
      documents.some(({ name }) => name === folder + /<href>\s*(?:\.\/)?([^<]*?)\s*</.exec(link)?.[1]);
    const rest = text.replace(/<NetworkLink[\s>].*?<\/NetworkLink>/gs, (link) => (isHeld(link) ? "" : link));
    if (rest === text) kept.push(file);
    else if (/<(Placemark|NetworkLink|GroundOverlay)/.test(rest)) kept.push(fileOfText(file.name, rest));
  }
  return kept;
}

/** Replaces each zip by its files, still packed, and leaves out the clutter of operating systems. */
export async function expandArchives(files: readonly SourceFile[]): Promise<SourceFile[]> {
  const found: SourceFile[] = [];
  async function add(batch: readonly SourceFile[], subject: string, depth: number): Promise<void> {
    const stemsOf = (ending: RegExp): string[] => batch.filter(({ name }) => ending.test(name)).map(stemOf);
    const [rasters, shapefiles] = [stemsOf(/\.tiff?$/i), stemsOf(/\.shp$/i)];
    const isOfRaster = (file: SourceFile): boolean =>
      /\.prj$/i.test(file.name) && rasters.includes(stemOf(file)) && !shapefiles.includes(stemOf(file));
    const extras = batch.filter((file) => RASTER_EXTRA.test(file.name) || isOfRaster(file));
    const wanted = batch.filter((file) => !CLUTTER.test(file.name) && !extras.includes(file));
    const all = [...found, ...wanted];
    refuseIfMore(subject, all.length, "files", FILE_LIMITS.files, "Import fewer at a time.");
    // A raster is read by window, so its size costs nothing.
    refuseIfLarger(subject, totalSize(all.filter(({ name }) => !/\.tiff?$/i.test(name))), FILE_LIMITS.totalBytes);
    for (const file of wanted) {
      const entries = await entriesOf(file);
      const beside = extras.filter((extra) => stemOf(extra) === stemOf(file));
      if (!entries) found.push(beside.length > 0 ? { ...file, beside } : file);
      else if (depth < DEEPEST_ZIP) await add(entries, `With ${file.name} unpacked, this import comes to`, depth + 1);
      else throw new InputError(`${file.name} is a zip inside a zip inside a zip. Unpack the outer one.`);
    }
  }
  await add(files, "This import comes to", 0);
  return found;
}
