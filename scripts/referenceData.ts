import { existsSync } from "node:fs";
import { resolve } from "node:path";

/** Third-party data is read in place and never copied into the project. */
export function referencePath(...parts: string[]): string {
  return resolve(process.env.HIGHGROUND_REFERENCE_DATA ?? "../shared/data", ...parts);
}

export const hasReferenceData: boolean = existsSync(referencePath("setx-slosh"));
