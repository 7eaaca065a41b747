import type { PlanRequest } from "../../domain/plan";
import { loadSolver } from "../highs";
import { buildPublishedModel } from "../published/publishedModel";
import { describeSize, publishedSize, refuseWhatItCannotExpress } from "../published/publishedScope";
import { ceilingsFor } from "./ceilings";
import { PUBLISHED_LEGEND, wholeLegend } from "./legends";
import type { LinearModel } from "./linearModel";
import { modelSetsOf } from "./modelSets";
import { alteredLabels, labelsOf } from "./names";
import { buildWholeModel } from "./wholeModel";
import { MOST_COLUMNS_IN_A_FILE, tooLargeForAFile, wholeSetsOf } from "./wholeSets";

export type ModelFormat = "lp" | "mps";

interface Described {
  model: LinearModel;
  legend: readonly string[];
}

const SECTION_NAMES: Record<string, string> = {
  min: "Minimize\n",
  st: "Subject To\n",
  bounds: "Bounds\n",
  bin: "Binaries\n",
  gen: "Generals\n",
  semi: "",
  end: "End\n",
};

/** HiGHS shortens the section names. CBC then takes every variable as continuous, and silently gives a lower cost. */
function spelledOut(lp: string): string {
  return lp.replace(/^(min|st|bounds|bin|gen|semi|end)\n/gm, (_line, section: string) => SECTION_NAMES[section]);
}

function publishedModelOf(request: PlanRequest): Described {
  refuseWhatItCannotExpress(request);
  const { areas, scenarios } = modelSetsOf(request);
  const sets = { areas, scenarios: scenarios.filter(({ probability }) => probability > 0) };
  const size = publishedSize(sets, request.settings.ambusSeats);
  if (size.columns > MOST_COLUMNS_IN_A_FILE) throw tooLargeForAFile(describeSize(size));
  return { model: buildPublishedModel(request, sets).model, legend: PUBLISHED_LEGEND };
}

async function wholeModelOf(request: PlanRequest): Promise<Described> {
  const sets = wholeSetsOf(request);
  const ceilings = await ceilingsFor(request);
  return { model: buildWholeModel(request, sets, ceilings), legend: wholeLegend(sets, ceilings) };
}

/** The model named by `settings.model` as the text of a CPLEX LP or free MPS file, under a legend of its names. */
export async function writeModelFile(request: PlanRequest, format: ModelFormat): Promise<string> {
  const { model, legend } =
    request.settings.model === "published" ? publishedModelOf(request) : await wholeModelOf(request);
  const highs = await loadSolver();
  const body = highs.withModel({ ...model.toData(), modelName: request.settings.model }, (loaded) =>
    format === "lp" ? spelledOut(loaded.exportModel("lp")) : new TextDecoder().decode(loaded.exportModel("mps")),
  );
  const comment = format === "lp" ? "\\" : "*";
  return [...legend, ...alteredLabels(labelsOf(request))].map((line) => `${comment} ${line}\n`).join("") + body;
}
