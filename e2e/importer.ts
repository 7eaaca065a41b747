import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { expect, type Locator, type Page, test } from "@playwright/test";

/** The import dialog, in a planner's words. */
export class Importer {
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    this.dialog = page.getByRole("dialog", { name: "Import", exact: true });
  }

  /** Drops files and folders from the disk on the page, as the operating system does. */
  async dropPaths(paths: string[]): Promise<void> {
    const browser = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await browser.send("Input.dispatchDragEvent", { type, x: 600, y: 20, data });
    }
    await browser.detach();
  }

  /** Writes the files, then drops them; those with a folder in their name are dropped as that folder. */
  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    for (const [name, content] of Object.entries(files)) {
      await mkdir(dirname(test.info().outputPath(name)), { recursive: true });
      await writeFile(test.info().outputPath(name), content);
    }
    await this.dropPaths([...new Set(Object.keys(files).map((name) => test.info().outputPath(name.split("/")[0])))]);
  }

  async previewed(): Promise<void> {
    await expect(this.dialog.locator("[data-import-preview]")).toHaveAttribute("aria-busy", "false");
  }

  button(name: string | RegExp): Locator {
    return this.dialog.getByRole("button", { name, exact: true });
  }

  async choose(label: string, option: string): Promise<void> {
    await this.dialog.getByRole("combobox", { name: label, exact: true }).selectOption({ label: option });
    await this.previewed();
  }

  async unfold(title: string): Promise<void> {
    await this.dialog.locator("summary", { hasText: title }).click();
  }

  async confirm(): Promise<void> {
    await this.previewed();
    await this.button("Import").click();
    await expect(this.dialog).toBeHidden();
  }
}
