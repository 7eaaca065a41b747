import type { Option } from "commander";
import { numberIn, option } from "./values";

export const DEFAULT_PORT = 4747;

export interface ServeFlags {
  port?: number;
  open?: boolean;
}

export function serveOptions(): Option[] {
  return [
    option(
      "--port <N>",
      `serve on this port; 0 takes any free one (default: ${DEFAULT_PORT})`,
      numberIn({ label: "The port", min: 0, max: 65_535, whole: true }),
    ),
    option("--open", "open the dashboard in the default browser"),
  ];
}
