import { expect, type Locator } from "@playwright/test";
import type { Dashboard } from "./dashboard";

/** The parts of the page that take a storm's own data: the advisory, surge grids and river stages. */
export class StormStep {
  readonly panel: Locator;
  readonly deadlinePanel: Locator;
  readonly dialog: Locator;

  constructor(private readonly dashboard: Dashboard) {
    this.panel = dashboard.page.getByRole("region", { name: "Forecast advisory" });
    this.deadlinePanel = dashboard.page.getByRole("region", { name: "The deadline" });
    this.dialog = dashboard.page.getByRole("dialog");
  }

  /** Opens the box unless it is open, and asks for the proposal. */
  async paste(text: string): Promise<void> {
    if (!(await this.dialog.isVisible())) await this.dashboard.press(/^Paste a (forecast|newer) advisory$/);
    await this.dialog.getByRole("textbox").fill(text);
    await this.dashboard.press("See the proposal");
  }

  /** The proposed percentages of Categories 1 to 5. */
  async proposedCategories(): Promise<number[]> {
    const table = this.dashboard.table("Category chances");
    await expect(table.locator("thead th").last()).toHaveText(/^Proposed/);
    const cells = table.locator("tbody td:last-child");
    await expect(cells).toHaveCount(5);
    return (await cells.allInnerTexts()).map(Number.parseFloat);
  }

  async plannedCategories(): Promise<number[]> {
    const texts = [1, 2, 3, 4, 5].map((category) => this.dashboard.box(`Category ${category}`).inputValue());
    return (await Promise.all(texts)).map(Number);
  }

  /** The earliest reasonable gale, in milliseconds. */
  async deadline(): Promise<number> {
    await this.dashboard.planned();
    return Date.parse((await this.deadlinePanel.locator("time").getAttribute("datetime")) ?? "");
  }

  async chooseFiles(files: Record<string, Uint8Array | string>): Promise<void> {
    await this.dashboard.press(/^Import/);
    const payloads = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    }));
    await this.dialog.locator("input[type=file][multiple]").setInputFiles(payloads);
  }

  async confirmImport(): Promise<void> {
    await this.dialog.getByRole("button", { name: "Import", exact: true }).click();
    await expect(this.dialog).toHaveCount(0);
    await this.dashboard.planned();
  }
}
