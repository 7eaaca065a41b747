import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../domain/inputError";
import type { Position } from "../../domain/site";
import { isWebMercator, type Projection, projectionOf } from "../layers/projection";
import { elementOf, type SideFiles, USER_DEFINED } from "./bandFacts";

/** Whole pixels from the top left, which may lie outside the raster. */
export type PixelFinder = (position: Position) => [column: number, row: number];
type GeoKeys = NonNullable<ReturnType<GeoTIFFImage["getGeoKeys"]>>;

const [GEOGRAPHIC, PIXEL_IS_POINT] = [2, 2];
const EXPORT_AGAIN = "Export it again as a GeoTIFF in WGS 84, UTM or State Plane.";

/** Map x is a × column + b × row + c, and map y is d × column + e × row + f. */
function affineOf({ fileDirectory }: GeoTIFFImage): number[] | null {
  const matrix = fileDirectory.getValue("ModelTransformation");
  if (matrix) return [0, 1, 3, 4, 5, 7].map((index) => matrix[index]);
  const [scale, tie] = [fileDirectory.getValue("ModelPixelScale"), fileDirectory.getValue("ModelTiepoint")];
  if (!scale || !tie) return null;
  return [scale[0], 0, tie[3] - tie[0] * scale[0], 0, -scale[1], tie[4] + tie[1] * scale[1]];
}

/** Returns a function from degrees to the map's own coordinates. */
async function projectionOfKeys(name: string, given: GeoKeys): Promise<Projection["forward"]> {
  const { ProjectedCSTypeGeoKey: code, GTCitationGeoKey, PCSCitationGeoKey } = given;
  const isProjected = given.GTModelTypeGeoKey !== GEOGRAPHIC && (code || given.ProjCoordTransGeoKey);
  const { toProj4 } = await import("geotiff-geokeys-to-proj4");
  // A projected system may name its geographic one as well, which the library would prefer.
  const hasCode = code && code !== USER_DEFINED;
  const keys = !isProjected
    ? { GeographicTypeGeoKey: given.GeographicTypeGeoKey ?? code, ...given, ProjectedCSTypeGeoKey: undefined }
    : { ...given, ...(hasCode && { GeographicTypeGeoKey: undefined }) };
  const { proj4: definition, conversionParameters: unit, isGCS, errors } = toProj4(keys);
  const isSphere = isWebMercator(hasCode ? code : `${GTCitationGeoKey} ${PCSCitationGeoKey}`);
  if (isProjected && isSphere) return ((await projectionOf(name, 3857)) as Projection).forward;
  if (errors.CRSNotSupported || (isGCS && isProjected)) {
    throw new InputError(`${name} is in a map projection that is not known. ${EXPORT_AGAIN}`);
  }
  // For State Plane feet the library gives the unit twice, in the definition and as a factor.
  const once = unit.x === 1 ? definition : definition.replace(/\+to_meter=\S+/, "");
  const { forward } = (await projectionOf(name, once)) as Projection;
  return (position) => forward(position).map((value, axis) => value / (axis === 0 ? unit.x : unit.y));
}

/** A world file lists a, d, b, e, c and f, and places the middle of the first pixel. */
function affineOfWorld(name: string, world: string): number[] | null {
  if (!world) return null;
  const [a, d, b, e, c, f] = world.trim().replaceAll(",", ".").split(/\s+/).map(Number);
  if (!(a * e - b * d) || !Number.isFinite(c + f))
    throw new InputError(`The world file of ${name} is damaged. ${EXPORT_AGAIN}`);
  return [a, b, c - (a + b) / 2, d, e, f - (d + e) / 2];
}

export async function pixelFinder(
  name: string,
  image: GeoTIFFImage,
  { auxiliary, world, prj }: SideFiles,
): Promise<PixelFinder> {
  const keys = image.getGeoKeys() ?? {};
  // ArcGIS spells out in a citation what the keys cannot hold.
  const cited = keys.GTModelTypeGeoKey === USER_DEFINED && /ESRI PE String = (.*\])/s.exec(keys.PCSCitationGeoKey)?.[1];
  const hasKeys = keys.ProjectedCSTypeGeoKey || keys.GeographicTypeGeoKey || keys.ProjCoordTransGeoKey;
  const system = elementOf(auxiliary, "SRS") ?? (cited || (!hasKeys && prj.trim()));
  const moved = elementOf(auxiliary, "GeoTransform")?.split(",").map(Number);
  const [own, beside] = [affineOf(image), affineOfWorld(name, world)];
  const affine = moved ? [1, 2, 0, 4, 5, 3].map((index) => moved[index]) : (own ?? beside);
  // GDAL would go by the tags, and ArcGIS can be set to go by the world file.
  const pixel = own ? Math.hypot(own[0], own[3]) : 0;
  const reach = [image.getWidth(), image.getHeight(), 1];
  if (!moved && own && beside && own.some((term, at) => Math.abs(term - beside[at]) * reach[at % 3] > pixel))
    throw new InputError(
      `${name} and its world file (.tfw) put it in different places. Remove the world file if the raster is right.`,
    );
  if (!affine || !(system || hasKeys) || auxiliary.includes("<SourceGCPs")) {
    throw new InputError(`${name} does not itself say where on the earth it lies. ${EXPORT_AGAIN}`);
  }
  const project = system ? (await projectionOf(name, system))?.forward : await projectionOfKeys(name, keys);
  const [a, b, c, d, e, f] = affine;
  // Coordinates then name the middle of a pixel instead of its corner.
  const half = !moved && own && keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return ({ longitude, latitude }) => {
    const [x, y] = project?.([longitude, latitude]) ?? [longitude, latitude];
    const column = (e * (x - c) - b * (y - f)) / (a * e - b * d);
    const row = (a * (y - f) - d * (x - c)) / (a * e - b * d);
    return [Math.floor(column + half), Math.floor(row + half)];
  };
}
