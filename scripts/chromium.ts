import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { LaunchOptions } from "@playwright/test";

/** The headless shell comes first, since it has no window, toolbar or address bar to build for every test. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The browser named by HIGHGROUND_CHROMIUM or found on PATH; undefined leaves the choice to Playwright. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.HIGHGROUND_CHROMIUM ?? candidates.find((path) => existsSync(path));
}

/** Only the map goes through the emulated graphics card: drawing the page's text with it too would take most of a core. */
const WITH_WEBGL = [
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--disable-gpu-rasterization",
];
const WITHOUT_WEBGL = ["--disable-gpu", "--disable-3d-apis"];

export function chromiumLaunchOptions({ webgl } = { webgl: true }): LaunchOptions {
  return { executablePath: findChromium(), args: [...(webgl ? WITH_WEBGL : WITHOUT_WEBGL), "--disable-quic"] };
}
