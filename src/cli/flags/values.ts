import { InvalidArgumentError, Option } from "commander";
import { rangeProblem, type SettingRange } from "../../domain/settingRow";
import { parseInstant } from "../../domain/wallTime";

/** `Number` alone would read "" as 0 and "0x10" as 16. */
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function numberIn(range: SettingRange): (text: string) => number {
  return (text) => {
    if (!DECIMAL.test(text.trim())) {
      throw new InvalidArgumentError(`${range.label} must be a plain number, with no unit or separator.`);
    }
    const problem = rangeProblem(range, Number(text));
    if (problem) throw new InvalidArgumentError(problem);
    return Number(text);
  };
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function items(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** An empty variable in a script must not pass for a flag that was left out. */
export function path(text: string): string {
  if (text === "") throw new InvalidArgumentError("The path is empty.");
  return text;
}

export function paths(text: string, earlier?: string[]): string[] {
  return repeated(path(text), earlier);
}

export function timeZone(text: string): string {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: text }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError("Use an IANA name, such as America/Chicago.");
  }
}

export function instant(text: string): Date {
  const date = parseInstant(text);
  if (date) return date;
  throw new InvalidArgumentError(
    "Give a day and an hour that exist, in ISO 8601 with a zone, such as 2026-08-24T09:00-05:00.",
  );
}

export function option<Value>(flag: string, meaning: string, parse?: (text: string, earlier: Value) => Value): Option {
  return parse ? new Option(flag, meaning).argParser(parse) : new Option(flag, meaning);
}

/** A flag whose values add up. */
export function many<Value>(flag: string, meaning: string, parse?: (text: string, earlier: Value) => Value): Option {
  return option(flag, `${meaning}; may be repeated`).argParser(
    (parse ?? repeated) as (text: string, earlier: unknown) => unknown,
  );
}

export function inGroup(group: string, options: Option[]): Option[] {
  return options.map((each) => each.helpGroup(`${group}:`));
}
