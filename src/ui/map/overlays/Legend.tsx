// biome-ignore-all lint/suspicious/noArrayIndexKey: these lists hold no state, and are drawn whole

import { memo, type ReactElement } from "react";
import { type Key, legendOf } from "../../../analysis/map/legend";
import type { Picture } from "../../../analysis/map/picture";
import { pathAttributes, SAMPLE_HEIGHT, type Sample, shadeSample } from "../../../analysis/map/samples";
import type { Flood } from "../ground/floodInView";
import { FLOOD_OPACITY, FLOOD_SHADES } from "../ground/floodPicture";
import { cssColour } from "../palette";

/** The legend's letters are about this many map pixels high, so that samples grow with them as the map's symbols do. */
const PIXELS_PER_EM = 12;

export function SampleDrawing({ width, shapes }: Sample): ReactElement {
  const size = { width: `${width / PIXELS_PER_EM}em`, height: `${SAMPLE_HEIGHT / PIXELS_PER_EM}em` };
  return (
    <svg aria-hidden="true" viewBox={`${-width / 2} ${-SAMPLE_HEIGHT / 2} ${width} ${SAMPLE_HEIGHT}`} style={size}>
      {shapes.map((shape, place) => (
        <path
          key={place}
          {...pathAttributes(shape)}
          style={{ fill: cssColour(shape.fill), stroke: cssColour(shape.stroke) }}
        />
      ))}
    </svg>
  );
}

function floodKey({ measuredFrom, standIn }: Flood): Key {
  const levels = measuredFrom.map((from) => (from === "datum" ? "Water surface, ft above NAVD 88" : "Water depth, ft"));
  return [
    `${levels.join(" or ")} (${standIn ? "from stand-in storms’ grids" : "where the grids reach"})`,
    ...FLOOD_SHADES.flatMap(({ fromFt, rgb }) => [shadeSample(`rgb(${rgb.join(" ")})`, FLOOD_OPACITY), `${fromFt}+`]),
  ];
}

interface LegendProps {
  picture: Picture;
  flood: Flood | null;
  /** A timetable's vehicles are drawn moving over the map. */
  moving: boolean;
}

export const Legend = memo(function Legend({ picture, flood, moving }: LegendProps): ReactElement {
  const { operation } = picture.scene;
  const keys = [...legendOf(picture), ...(flood && !operation ? [floodKey(flood)] : [])];
  return (
    <ul className="legend map-legend" aria-label="Legend">
      {keys.map((key, index) => (
        <li key={index}>
          {key.map((part, place) =>
            typeof part === "string" ? <span key={place}>{part}</span> : <SampleDrawing key={place} {...part} />,
          )}
        </li>
      ))}
      {operation && moving && picture.routes.length > 0 && (
        <>
          <li>
            <span className="vehicle-key" data-key="loaded" /> Loaded,
            <span className="vehicle-key" /> empty, as timetabled
          </li>
          <li>
            <span className="vehicle-key" data-key="departed" /> Share departed
            {operation.reported && ", thin if presumed"}
          </li>
        </>
      )}
    </ul>
  );
});
