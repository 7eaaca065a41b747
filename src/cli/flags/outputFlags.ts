import type { Option } from "commander";
import { inGroup, instant, option, path, timeZone } from "./values";

export interface OutputFlags {
  json?: boolean;
  csv?: string;
  pdf?: string;
  lp?: string;
  mps?: string;
  modelOnly?: boolean;
  forScenario?: string;
  incident?: string;
  timeZone?: string;
  prepared?: Date;
}

export function outputOptions(): Option[] {
  return inGroup("Output", [
    option("--json", "print the plan as JSON, in place of text"),
    option("--csv <DIR>", "write the tables and flows.geojson into this folder", path),
    option("--pdf <FILE>", "write the plan as a document", path),
    option("--for-scenario <ID>", "the scenario of the text's trips, the tables and the PDF's map"),
    option("--incident <NAME>", "the name at the head of the plan"),
    option("--time-zone <ZONE>", "for local times, such as America/Chicago", timeZone),
    option("--prepared <TIME>", "the time printed on the PDF (default: now)", instant),
    option("--lp <FILE>", "write the model in LP format", path),
    option("--mps <FILE>", "write the model in MPS format", path),
    option("--model-only", "stop after --lp and --mps, without solving").conflicts(["json", "csv", "pdf"]),
  ]);
}
