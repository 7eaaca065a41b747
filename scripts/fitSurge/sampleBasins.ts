import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import type { SurgeBasin } from "../../src/domain/hazards";
import type { Position } from "../../src/domain/site";
import { readSurge } from "../../src/import/slosh/readSurge";
import type { SourceFile } from "../../src/import/sourceFile";
import { referencePath } from "../referenceData";

const BASINS = ["galveston", "sabine"];

/** The basins disagree where they overlap. The reference cases part them near High Island, and so does the fit. */
export function sampleBasinAt({ longitude }: Position): string {
  return longitude < -94.5 ? "galveston" : "sabine";
}

/** Unpacks both sample basins into a temporary folder, which is removed when `use` is done with it. */
export async function withSampleFolder<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "highground-slosh-"));
  try {
    const unpack = (basin: string): Promise<unknown> =>
      promisify(execFile)("tar", ["-xJf", referencePath("slosh", `${basin}.tar.xz`), "-C", folder]);
    await Promise.all(BASINS.map(unpack));
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function diskFile(path: string, name = basename(path)): Promise<SourceFile> {
  return { name, size: (await stat(path)).size, bytes: () => readFile(path) };
}

export async function sampleFiles(folder: string): Promise<SourceFile[]> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".csv"));
  return Promise.all(names.map((name) => diskFile(join(folder, name), name.replaceAll("\\", "/"))));
}

export function readSampleBasins(): Promise<SurgeBasin[]> {
  return withSampleFolder(async (folder) => (await readSurge(await sampleFiles(folder))).value);
}
