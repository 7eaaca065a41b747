import { InvalidArgumentError, type Option } from "commander";
import { type Closure, LEAST_SPEED_SHARE } from "../../domain/roadNetwork";
import { inGroup, instant, many, numberIn, option, paths } from "./values";

const hours = numberIn({ label: "The hours after the start", min: 0, max: 720 });
const speedShare = numberIn({ label: "The share of its speed", min: LEAST_SPEED_SHARE, max: 1 });

function closure(text: string): Closure {
  const [, name = text, when] = /^(.*)@\s*(\d[^@\s]*)\s*$/.exec(text) ?? [];
  if (name.trim() === "") throw new InvalidArgumentError("Name a road.");
  const from = when === undefined ? 0 : /[T:-]/.test(when) ? instant(when).toISOString() : hours(when) * 60;
  return { name: name.trim(), from, speedShare: 0 };
}

function slowing(text: string): Closure {
  const timed = closure(text);
  const [, name, share] = /^(.+)=(.+)$/.exec(timed.name) ?? [];
  if (share === undefined)
    throw new InvalidArgumentError("Give the share of its speed that is left, such as I-45=0.5.");
  return { ...timed, name: name.trim(), speedShare: speedShare(share) };
}

export function roadOptions(): Option[] {
  return inGroup("Roads", [
    option("--roads <FILE>", '.osm.pbf, Overpass GeoJSON or TIGER zip; may be repeated. Or "bundled"', paths),
    many(
      "--close <NAME>",
      "close a road: I-45, or I-45@6 from 6 hours after the start",
      (text, earlier: Closure[] = []) => [...earlier, closure(text)],
    ),
    many("--slow <NAME=SHARE>", "slow a road: I-45=0.5, or I-45=0.5@6", (text, earlier: Closure[] = []) => [
      ...earlier,
      slowing(text),
    ]),
    option("--ferries", "let vehicles take car ferries"),
  ]);
}
