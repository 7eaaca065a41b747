import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

export const CLI_FOLDER: string = resolve(process.env.HIGHGROUND_CLI ?? "dist/cli");
export const SITE_FOLDER: string = resolve(process.env.HIGHGROUND_SITE ?? "dist/site");
export const BUILT_COMMAND: string = join(CLI_FOLDER, "highground.js");

export interface Outcome {
  code: number | null;
  stdout: string;
  stderr: string;
}

export async function outcomeOf(child: ChildProcess): Promise<Outcome> {
  if (!child.stdout || !child.stderr) throw new Error("The command's output is not piped.");
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, stdout, stderr };
}

/** Runs the built command to its end. */
export function highground(...words: string[]): Promise<Outcome> {
  return outcomeOf(spawn(process.execPath, [BUILT_COMMAND, ...words]));
}

/** The flags that read one of the tiny cases. */
export function tinyCase(name: "one-hospital" | "two-yards" | "two-storms"): string[] {
  const folder = resolve("src/planner/fixtures", name);
  return ["--sites", join(folder, "sites.csv"), "--scenarios", join(folder, "scenarios.csv")];
}

/** The first line that a server prints. */
export async function addressOf(server: ChildProcess): Promise<string> {
  if (server.stdout) for await (const line of createInterface(server.stdout)) return line;
  throw new Error("The server ended without printing its address.");
}
