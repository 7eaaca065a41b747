import { type ReactElement, type ReactNode, useRef } from "react";
import type { Chance } from "../../domain/forecast";
import { rebalance } from "../../domain/rebalance";
import { Slider } from "../kit/Slider";

export interface ChanceSlidersProps<Value> {
  legend: ReactNode;
  chances: Chance<Value>[];
  label: (value: Value) => string;
  shortLabel: (value: Value) => string;
  onChange: (chances: Chance<Value>[]) => void;
}

interface Editing<Value> {
  /** The chances before this one began to move, so that dragging to 100% and back restores the others. */
  base: Chance<Value>[];
  index: number;
  /** Typed earlier in this run of edits, so that 20, 30 and 50 can be entered one after another. */
  held: number[];
  typed: boolean;
  result: Chance<Value>[];
}

/** Sliders whose chances always sum to 100%. */
export function ChanceSliders<Value>(props: ChanceSlidersProps<Value>): ReactElement {
  const { chances, label, shortLabel, onChange } = props;
  const editing = useRef<Editing<Value> | null>(null);

  const setChance = (index: number, percent: number, typed: boolean): void => {
    const last = editing.current?.result === chances ? editing.current : null;
    const base = last?.index === index ? last.base : chances;
    const held = typed && last?.typed ? [...new Set([...last.held, last.index])] : [];
    const result = rebalance(base, index, percent / 100, held);
    editing.current = { base, index, held, typed, result };
    onChange(result);
  };

  return (
    <fieldset className="chances">
      <legend>{props.legend}</legend>
      {chances.map(({ value, probability }, index) => (
        <Slider
          key={label(value)}
          compact
          label={label(value)}
          shortLabel={shortLabel(value)}
          unit="%"
          min={0}
          max={100}
          value={percentOf(probability)}
          onChange={(percent) => setChance(index, percent, false)}
          onType={(percent) => setChance(index, percent, true)}
        />
      ))}
    </fieldset>
  );
}

/** To one decimal, but a small chance never reads as none. */
function percentOf(probability: number): number {
  const percent = probability * 100;
  return Number(percent < 0.1 ? percent.toPrecision(1) : percent.toFixed(1));
}
