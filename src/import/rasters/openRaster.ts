import type { GeoTIFFImage } from "geotiff";
import { InputError, isInputError } from "../../domain/inputError";
import type { Position } from "../../domain/site";
import type { Card, Found } from "../drop/draft";
import { FILE_LIMITS, formatBytes } from "../fileLimits";
import { fieldsOf } from "../layers/dbf";
import { baseName, readBytes, type SourceFile, slicesOf, textOf } from "../sourceFile";
import { HEIGHT_UNITS, type Unit } from "../units";
import { type BandFacts, bandFacts, unitInName } from "./bandFacts";
import { type PixelFinder, pixelFinder } from "./pixelFinder";
import { type ByteReader, isPlain, type PixelReader, pixelReader } from "./pixelReader";

/** One band of a GeoTIFF. */
export interface Raster extends BandFacts {
  name: string;
  width: number;
  height: number;
  pixelAt: PixelFinder;
  /** In its unit, with NaN for no data. */
  values: PixelReader;
}

/** A raster that unpacks to less is kept as it is read. */
const MOST_BYTES_KEPT = 200e6;
/** In a larger one, a tile or strip is unpacked again for each site in it. */
const LARGEST_BLOCK_BYTES = 20e6;
/** Pages that link in a circle would never end. */
const MOST_PAGES = 1000;
/** The TIFF specification's bits for a page that is a smaller copy or a mask, and its codes for a band of transparency. */
const [OVERVIEW, MASK, ALPHA] = [1, 4, [1, 2]];
/** Deeper than any land or higher than any mountain, so a mark for no data that the file did not declare. */
const [LOWEST, HIGHEST] = [-87, 30_000];

export function isTiff(head: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...head.subarray(0, 4)));
}

const SAVE_AGAIN = "Download it again, or save it as a GeoTIFF with LZW or Deflate compression.";
const UNKNOWN_PACKING = `is damaged, cut short or packed in a way that is not known. ${SAVE_AGAIN}`;

/** What a page may say of itself that would give wrong values with no error, by TIFF's own numbers. */
async function whyUnread(image: GeoTIFFImage): Promise<string | false> {
  const tags = ["PhotometricInterpretation", "Orientation", "Compression", "Predictor", "FillOrder"] as const;
  const values = await Promise.all(tags.map((tag) => image.fileDirectory.loadValue(tag)));
  const [colours, orientation, packing, predictor, bitOrder] = values.map((value) => Number(value ?? 1));
  const [bits, block] = [image.getBitsPerSample(), image.getTileWidth() * image.getTileHeight()];
  // RGB, CMYK, YCbCr and Lab.
  if ([2, 5, 6, 8].includes(colours))
    return "is a picture, whose values are colours. Download the data itself, as a GeoTIFF.";
  if (orientation !== 1) return "is stored turned or mirrored, which programs read in different ways. Export it again.";
  // JPEG, WebP and JPEG XL.
  if ([6, 7, 50001, 50002].includes(packing))
    return `is packed as a photograph is, which changes its values. ${SAVE_AGAIN}`;
  // The library mistakes the order of these bits and bytes.
  const isOddSize = ![8, 16, 32, 64].includes(bits) && (bits > 16 || image.getSampleFormat() !== 1);
  if (bitOrder !== 1 || isOddSize || (predictor !== 1 && !image.littleEndian && bits > 8)) return UNKNOWN_PACKING;
  const isSlow = isLarge(image) && !isPlain(image) && block * image.getBytesPerPixel() > LARGEST_BLOCK_BYTES;
  return isSlow && "is packed in pieces too large to read by window. Save it again as a tiled GeoTIFF.";
}

const isLarge = (image: GeoTIFFImage): boolean =>
  image.getWidth() * image.getHeight() * image.getBytesPerPixel() > MOST_BYTES_KEPT;

/** A TIFF file is a list of images, each with one or more bands. */
interface Page {
  image: GeoTIFFImage;
  isMask: boolean;
  bands: PixelReader[];
  /** The places of the bands of transparency, which give 0 for a pixel with no data. */
  alphas: number[];
}

/** Every page but the overviews. */
async function pagesOf(file: SourceFile): Promise<Page[]> {
  if (!file.slice && file.size > FILE_LIMITS.mapBytes) {
    throw new InputError(
      `${file.name} is ${formatBytes(file.size)}, too large to read inside a zip. Unpack the zip, and import the .tif files.`,
    );
  }
  const [slice, { GeoTIFF }] = await Promise.all([slicesOf(file), import("geotiff")]);
  const read: ByteReader = async (offset, length) => new Uint8Array(await slice(offset, length)).buffer;
  const fetch = (parts: Record<"offset" | "length", number>[]) =>
    Promise.all(parts.map(({ offset, length }) => read(offset, length)));
  const tiff = await GeoTIFF.fromSource({ fetch } as Parameters<typeof GeoTIFF.fromSource>[0], { cache: true });
  const pages: Page[] = [];
  for (let index = 0, next = 1; next !== 0; index++) {
    if (index > MOST_PAGES) throw new RangeError("Too many pages");
    const image = await tiff.getImage(index);
    next = image.fileDirectory.nextIFDByteOffset;
    const kind = Number((await image.fileDirectory.loadValue("NewSubfileType")) ?? 0);
    if (index > 0 && kind & OVERVIEW) continue;
    const cause = await whyUnread(image);
    if (cause) throw new InputError(`${baseName(file.name)} ${cause}`);
    if (isLarge(image)) image.tiles = null;
    const bands = Array.from({ length: image.getSamplesPerPixel() }, (_, sample) => pixelReader(image, sample, read));
    const extras = Array.from(((await image.fileDirectory.loadValue("ExtraSamples")) ?? []) as number[]);
    const alphas = extras.flatMap((extra, at) => (ALPHA.includes(extra) ? bands.length - extras.length + at : []));
    pages.push({ image, isMask: !!(kind & MASK), bands, alphas });
  }
  return pages;
}

const sizeOf = ({ image }: Page): string => `${image.getWidth()} ${image.getHeight()}`;

async function bandsOf(file: SourceFile, damaged: (error: unknown) => never): Promise<Raster[]> {
  const name = baseName(file.name);
  const besideIt = (ending: RegExp): SourceFile | undefined => file.beside?.find((each) => ending.test(each.name));
  const [maskFile, classFile] = [/\.msk$/i, /\.vat\.dbf$/i].map(besideIt);
  const texts = [/\.aux\.xml$/i, /\.(tfw|tiff?w|wld)$/i, /\.prj$/i, /\.tiff?\.xml$/i].map(besideIt);
  const [auxiliary, world, prj, description] = await Promise.all(texts.map((each) => (each ? textOf(each) : "")));
  const sides = { auxiliary, world, prj, description };
  const classFields = classFile ? fieldsOf(classFile.name, await readBytes(classFile)) : [];
  const hasClassTable = classFields.some(({ name }) => !/^(value|count|oid)$/i.test(name));
  const all = await pagesOf(file);
  const pages = all.filter(({ isMask }) => !isMask);
  const masks = [...all.filter(({ isMask }) => isMask), ...(maskFile ? await pagesOf(maskFile) : [])];
  if (pages.length === 0) throw new InputError(`${name} is only a mask. Import the raster that it belongs to.`);
  if (masks.some((mask) => !pages.map(sizeOf).includes(sizeOf(mask))))
    throw new InputError(
      `${name} has a mask of another size, so its blanks cannot be told from dry land. ${SAVE_AGAIN}`,
    );
  const rasters: Raster[] = [];
  for (const page of pages) {
    const { image, bands, alphas } = page;
    const [width, height, pixelAt] = [image.getWidth(), image.getHeight(), await pixelFinder(name, image, sides)];
    for (const sample of [...bands.keys()].filter((each) => !alphas.includes(each))) {
      const facts = await bandFacts(name, image, sample, sides);
      const own = masks.flatMap((mask) => (sizeOf(mask) === sizeOf(page) ? (mask.bands[sample] ?? mask.bands[0]) : []));
      const readers = [bands[sample], ...alphas.map((alpha) => bands[alpha]), ...own];
      const values: PixelReader = async (row, first, end) => {
        const [stored, ...shown] = await Promise.all(readers.map((each) => each(row, first, end))).catch(damaged);
        return stored.map((raw, at) => {
          const value = raw * facts.scale + facts.offset;
          const isBlank = facts.noData.includes(Math.fround(raw)) || shown.some((mask) => !mask[at]);
          return isBlank || value < LOWEST || value > HIGHEST ? Number.NaN : value;
        });
      };
      rasters.push({ ...facts, hasLegend: facts.hasLegend || hasClassTable, name, width, height, pixelAt, values });
    }
  }
  return rasters;
}

/** Every band of data, with the masks and the side files applied. No pixel is read until it is asked for. */
export function openBands(file: SourceFile): Promise<Raster[]> {
  const damaged = (error: unknown): never => {
    throw isInputError(error) ? error : new InputError(`${baseName(file.name)} ${UNKNOWN_PACKING}`);
  };
  return bandsOf(file, damaged).catch(damaged);
}

export function isInside({ width, height }: Raster, [column, row]: readonly number[]): boolean {
  return column >= 0 && column < width && row >= 0 && row < height;
}

/** The value of the pixel that holds the position: NaN for no data, and null outside the raster. */
export async function valueAt(raster: Raster, position: Position): Promise<number | null> {
  const [column, row] = raster.pixelAt(position);
  return isInside(raster, [column, row]) ? (await raster.values(row, column, column + 1))[0] : null;
}

/** The bands that are read, and the card of their file. */
export interface RasterCard extends Pick<Found, "once"> {
  bands: Raster[];
  card: Card;
}

/** A tile of another coast is no fault, where other files came with it. */
export function coversNoSite({ card, bands: [{ name }] }: RasterCard): InputError {
  card.shown.stray = true;
  return new InputError(
    `${name} covers none of the sites. A raster is read only at the sites, so import them first, or check its area.`,
  );
}

/** What the signs that are present say. If any two disagree, nothing is presumed. */
export function agreed<Sign>(...signs: (Sign | undefined)[]): Sign | undefined {
  const distinct = new Set(signs.filter(Boolean));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** `evidence` is the unit that the sites' own heights point to. */
export function askUnitOf({ card, bands }: RasterCard, flag: string, evidence?: Unit): Unit | undefined {
  const [{ name, otherUnit }] = bands;
  const stated = otherUnit ? undefined : agreed(...bands.flatMap(({ units }) => units), unitInName(name));
  const presumed = stated && agreed(stated, evidence);
  const hint = evidence && !presumed ? ` The sites' own heights suggest ${evidence.label}.` : "";
  const text = `Are the values of ${name} in feet or metres?${hint}`;
  return card.askUnit({ id: `unit of ${name}`, text, flag: `${flag} feet or ${flag} metres` }, HEIGHT_UNITS, presumed);
}
