import type { FirstStage } from "../problem/firstStage";
import { AMBULANCE, VEHICLES } from "../problem/rules";
import type { Allocation } from "../scenario/task";

/** A range of vehicle allocations over one set of open areas. Slots that need no planning stay at 0. */
export interface Box {
  open: number[];
  low: Allocation;
  high: Allocation;
}

export function slotsOf(stage: FirstStage, open: readonly number[], vehicle: number): number[] {
  return Number.isFinite(stage.fleet[vehicle]) ? open.map((area) => vehicle * stage.openingCosts.length + area) : [];
}

/** More vehicles never hurt, so a fleet that is free to station may as well be placed whole. */
export function isPlacedWhole(stage: FirstStage, vehicle: number): boolean {
  return stage.stationingCosts[vehicle] === 0;
}

/** Q_min binds only when ambulances are not there for the asking. */
export function bindingMinimum(stage: FirstStage): number {
  return Number.isFinite(stage.fleet[AMBULANCE]) ? stage.qMin : 0;
}

export function sumOver(slots: readonly number[], allocation: Allocation): number {
  return slots.reduce((sum, slot) => sum + allocation[slot], 0);
}

/** Narrows each range by what the fleet and Q_min imply; null if nothing is left. */
function tightened(stage: FirstStage, box: Box): Box | null {
  const { open, low, high } = box;
  const areas = stage.openingCosts.length;
  const minimum = bindingMinimum(stage);
  for (let before = ""; before !== `${low}/${high}`; ) {
    before = `${low}/${high}`;
    for (const area of open) {
      low[area] = Math.max(low[area], minimum - high[areas + area]);
      low[areas + area] = Math.max(low[areas + area], minimum - high[area]);
    }
    for (const vehicle of VEHICLES) {
      const slots = slotsOf(stage, open, vehicle);
      const [least, most] = [sumOver(slots, low), sumOver(slots, high)];
      for (const slot of slots) {
        const floor = isPlacedWhole(stage, vehicle) ? stage.fleet[vehicle] - (most - high[slot]) : 0;
        high[slot] = Math.min(high[slot], stage.fleet[vehicle] - (least - low[slot]));
        low[slot] = Math.max(low[slot], floor);
      }
    }
    if (low.some((value, slot) => value > high[slot])) return null;
  }
  const needed = open.reduce((sum, area) => sum + Math.max(minimum, low[area] + low[areas + area]), 0);
  return needed > stage.fleet[0] + stage.fleet[1] ? null : box;
}

export function wholeBox(stage: FirstStage, open: number[]): Box | null {
  if (stage.fixed) return { open, low: stage.fixed, high: stage.fixed };
  const low = new Array<number>(2 * stage.openingCosts.length).fill(0);
  const high = [...low];
  for (const vehicle of VEHICLES) for (const slot of slotsOf(stage, open, vehicle)) high[slot] = stage.fleet[vehicle];
  return tightened(stage, { open, low, high });
}

export function isPoint(box: Box): boolean {
  return box.low.every((value, slot) => value === box.high[slot]);
}

export function contains(box: Box, allocation: Allocation): boolean {
  return allocation.every((value, slot) => value >= box.low[slot] && value <= box.high[slot]);
}

/** Cuts one slot's range after each of these counts. */
export function splitBox(stage: FirstStage, box: Box, slot: number, after: number[]): Box[] {
  const ends = [
    box.low[slot] - 1,
    ...after.filter((count) => count >= box.low[slot] && count < box.high[slot]),
    box.high[slot],
  ];
  return ends.slice(1).flatMap((end, index) => {
    return (
      tightened(stage, { open: box.open, low: box.low.with(slot, ends[index] + 1), high: box.high.with(slot, end) }) ??
      []
    );
  });
}

/** The least of `Σ slopes · allocation` over the box and the fleet. Ignoring Q_min only lowers it. */
export function leastOverBox(stage: FirstStage, box: Box, slopes: readonly number[]): number {
  let least = 0;
  for (const vehicle of VEHICLES) {
    const slots = slotsOf(stage, box.open, vehicle).sort((a, b) => slopes[a] - slopes[b]);
    let unplaced = stage.fleet[vehicle] - sumOver(slots, box.low);
    for (const slot of slots) {
      const wanted = slopes[slot] < 0 || isPlacedWhole(stage, vehicle);
      const extra = wanted ? Math.min(unplaced, box.high[slot] - box.low[slot]) : 0;
      least += slopes[slot] * (box.low[slot] + extra);
      unplaced -= extra;
    }
  }
  return least;
}

/** Halves the range that spans the greatest share of its fleet. */
export function halveBox(stage: FirstStage, box: Box): Box[] {
  const areas = stage.openingCosts.length;
  const width = (slot: number): number =>
    (box.high[slot] - box.low[slot]) / Math.max(1, stage.fleet[Math.floor(slot / areas)]);
  const slot = [...box.low.keys()].reduce((a, b) => (width(b) > width(a) ? b : a));
  return splitBox(stage, box, slot, [Math.floor((box.low[slot] + box.high[slot]) / 2)]);
}
