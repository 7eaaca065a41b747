import type { FirstStage } from "../problem/firstStage";
import { VEHICLES } from "../problem/rules";
import type { Allocation } from "../scenario/task";
import { type Box, bindingMinimum, isPlacedWhole, slotsOf, sumOver } from "./box";

function leastBy(slots: number[], score: (slot: number) => number): number | undefined {
  return slots.length > 0 ? slots.reduce((a, b) => (score(b) < score(a) ? b : a)) : undefined;
}

/** A whole allocation in the box, close to the target, within the fleet and Q_min; null if none is found. */
export function nearestAllocation(stage: FirstStage, box: Box, target: Allocation): Allocation | null {
  const areas = stage.openingCosts.length;
  const point = target.map((value, slot) => Math.min(box.high[slot], Math.max(box.low[slot], Math.round(value))));
  const surplus = (slot: number): number => point[slot % areas] + point[(slot % areas) + areas] - bindingMinimum(stage);
  const excess = (slot: number): number => point[slot] - target[slot];
  const unplaced = (vehicle: number): number =>
    stage.fleet[vehicle] - sumOver(slotsOf(stage, box.open, vehicle), point);
  const donor = (vehicle: number, mustSpare: boolean): number | undefined =>
    leastBy(
      slotsOf(stage, box.open, vehicle).filter(
        (slot) => point[slot] > box.low[slot] && (!mustSpare || surplus(slot) > 0),
      ),
      (slot) => -excess(slot),
    );

  for (const vehicle of VEHICLES) {
    const slots = slotsOf(stage, box.open, vehicle);
    while (slots.length > 0 && unplaced(vehicle) < 0) point[donor(vehicle, false) ?? slots[0]]--;
    while (slots.length > 0 && isPlacedWhole(stage, vehicle) && unplaced(vehicle) > 0) {
      point[
        leastBy(
          slots.filter((slot) => point[slot] < box.high[slot]),
          excess,
        ) ?? slots[0]
      ]++;
    }
  }
  for (const area of box.open) {
    for (const vehicle of VEHICLES) {
      const slot = vehicle * areas + area;
      while (surplus(slot) < 0 && point[slot] < box.high[slot]) {
        if (unplaced(vehicle) === 0) {
          const from = donor(vehicle, true);
          if (from === undefined) break;
          point[from]--;
        }
        point[slot]++;
      }
    }
    if (surplus(area) < 0) return null;
  }
  return point;
}

/**
 * A first guess from what each scenario would use if it could place the fleet itself: the average use, and what the
 * fleet can spare towards the greatest.
 */
export function allocationForUse(
  stage: FirstStage,
  box: Box,
  uses: { probability: number; used: Allocation }[],
): Allocation | null {
  const mean = box.low.map((_, slot) => uses.reduce((sum, use) => sum + use.probability * use.used[slot], 0));
  const target = box.low.map((_, slot) =>
    uses.reduce((most, use) => Math.max(most, Math.ceil(use.used[slot] - 1e-6)), 0),
  );
  for (const vehicle of VEHICLES) {
    const slots = slotsOf(stage, box.open, vehicle);
    const fleet = stage.fleet[vehicle];
    const [typical, greatest] = [sumOver(slots, mean), sumOver(slots, target)];
    for (const slot of slots) {
      if (greatest > fleet) {
        const share = greatest > typical ? Math.max(0, (fleet - typical) / (greatest - typical)) : 0;
        target[slot] = mean[slot] + share * (target[slot] - mean[slot]);
      } else if (isPlacedWhole(stage, vehicle)) target[slot] += (fleet - greatest) / slots.length;
    }
  }
  return nearestAllocation(stage, box, target);
}
