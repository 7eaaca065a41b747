import type { Geometry } from "geojson";
import type { SurgeBasin } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { greatCircleMiles } from "../../domain/travel";

export type ShapeCells = Pick<SurgeBasin, "latitudes" | "longitudes" | "cellMiles">;

/** Each polygon's centre, and the width of a square that reaches as far as its farthest corner. */
export function shapeCells(fileName: string, shapes: readonly (Geometry | null)[]): ShapeCells {
  const [latitudes, longitudes, cellMiles] = [0, 1, 2].map(() => new Float32Array(shapes.length));
  for (const [cell, shape] of shapes.entries()) {
    const polygon =
      shape?.type === "MultiPolygon" ? shape.coordinates[0] : shape?.type === "Polygon" && shape.coordinates;
    const corners = (polygon || [])[0]?.slice(1).map(([longitude, latitude]) => ({ latitude, longitude }));
    if (!corners || corners.length < 3) {
      throw new InputError(
        `${fileName}, shape ${cell + 1}: it is not a polygon. Export the basin's cells as polygons.`,
      );
    }
    const latitude = corners.reduce((sum, corner) => sum + corner.latitude, 0) / corners.length;
    const longitude = corners.reduce((sum, corner) => sum + corner.longitude, 0) / corners.length;
    if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
      throw new InputError(`${fileName} is not in degrees of latitude and longitude. Add its .prj file.`);
    }
    latitudes[cell] = latitude;
    longitudes[cell] = longitude > 180 ? longitude - 360 : longitude;
    cellMiles[cell] = Math.SQRT2 * Math.max(...corners.map((at) => greatCircleMiles({ latitude, longitude }, at)));
  }
  return { latitudes, longitudes, cellMiles };
}
