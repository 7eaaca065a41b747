import { InvalidArgumentError, type Option } from "commander";
import { LIMITED_FLEET } from "../../domain/paperFleet";
import { CONGESTION_FACTOR_RANGE, type CongestionStep, SETTING_ROWS } from "../../domain/settings";
import { PAPER_ROWS } from "../../library/settings";
import { rowOptions } from "./rowFlags";
import { items, numberIn, option } from "./values";

const FLEET = "Fleet:";
const SOLVER = "Aim and solver:";

function congestionSteps(text: string): CongestionStep[] {
  const hours = numberIn({ ...SETTING_ROWS.startHoursBeforeLandfall, label: "The hour of a step" });
  const steps = items(text).map((item) => {
    const parts = item.split("=");
    if (parts.length !== 2) throw new InvalidArgumentError("Write each step as HOURS=FACTOR, such as 36=1.5,24=2.");
    return { hoursBeforeLandfall: hours(parts[0]), factor: numberIn(CONGESTION_FACTOR_RANGE)(parts[1]) };
  });
  if (new Set(steps.map((step) => step.hoursBeforeLandfall)).size < steps.length) {
    throw new InvalidArgumentError("Two steps begin at the same hour. Keep one.");
  }
  return steps.sort((a, b) => b.hoursBeforeLandfall - a.hoursBeforeLandfall);
}

export function settingOptions(): Option[] {
  const { ambulances, tMax } = LIMITED_FLEET;
  return [
    ...rowOptions(PAPER_ROWS),
    ...rowOptions(SETTING_ROWS),
    option("--multi-trip", "let a vehicle shuttle while T_max allows").helpGroup("Trips:"),
    option("--limited-fleet", `--ambulances ${ambulances} --multi-trip --t-max ${tMax}`).helpGroup(FLEET),
    option("--realistic", "another name for --limited-fleet").helpGroup(FLEET),
    option(
      "--congestion <STEPS>",
      "36=1.5,24=2: driving takes 1.5 times as long from 36 hours before landfall",
      congestionSteps,
    ).helpGroup("Roads and traffic:"),
    option("--objective <AIM>", "least expected cost, or soonest finish").choices(["cost", "time"]).helpGroup(SOLVER),
    option("--model <NAME>", "ours, or the paper's equations").choices(["highground", "published"]).helpGroup(SOLVER),
  ];
}
