import { Option } from "commander";
import { numberIn } from "./values";

export const DEFAULT_PORT = 4747;

export interface ServeFlags {
  port?: number;
  open?: boolean;
}

export function serveOptions(): Option[] {
  return [
    new Option("--port <N>", `serve on this port; 0 takes any free one (default: ${DEFAULT_PORT})`).argParser(
      numberIn({ label: "The port", min: 0, max: 65_535, whole: true }),
    ),
    new Option("--open", "open the dashboard in the default browser"),
  ];
}
