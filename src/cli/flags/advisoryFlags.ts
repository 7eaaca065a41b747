import { InvalidArgumentError, type Option } from "commander";
import { LANDFALL_ROWS } from "../../domain/forecast";
import type { Position } from "../../domain/site";
import { LANDFALL_FLAGS } from "../../library/flags";
import { items, numberIn, option, path } from "./values";

/** "29.3,-94.8", or as an advisory writes it: "29.3N 94.8W". */
function position(text: string): Position {
  const parts = items(text.trim().replace(/([NS])\s+/i, "$1,"));
  if (parts.length !== 2) throw new InvalidArgumentError("Give a latitude and a longitude, such as 29.3,-94.8.");
  const signed = (part: string, suffix: RegExp, negative: RegExp): string =>
    `${negative.test(part) ? "-" : ""}${part.replace(suffix, "")}`;
  return {
    latitude: numberIn(LANDFALL_ROWS.latitude)(signed(parts[0], /[NS]$/i, /S$/i)),
    longitude: numberIn(LANDFALL_ROWS.longitude)(signed(parts[1], /[EW]$/i, /W$/i)),
  };
}

export function advisoryOptions(): Option[] {
  const { spreadMiles, galeMiles } = LANDFALL_ROWS;
  return [
    option(
      "--advisory <FILE>",
      'take chances, landfall and deadline from an NHC forecast advisory or feed; "latest" fetches it',
      path,
    ),
    option("--storm <NAME>", "which storm of a feed to plan for"),
    option("--previous-advisory <FILE>", "say what has changed since this advisory", path),
    option("--landfall <LAT,LON>", "where the centre is expected to land, such as 29.3,-94.8", position),
    option(
      "--landfall-spread <MILES>",
      `its error to either side (the advisory's, or ${spreadMiles.default})`,
      numberIn(spreadMiles),
    ),
    option("--gale-radius <MILES>", `the storm's size (the advisory's, or ${galeMiles.default})`, numberIn(galeMiles)),
    option("--direct-hit", "give every site a direct hit, wherever the storm lands").conflicts([...LANDFALL_FLAGS]),
  ];
}
