import { unlessBadInput } from "../../domain/inputError";
import type { Inputs } from "../../domain/inputs";
import { assessThreat } from "../../storm/assessThreat";
import { type Deadline, deadlineFor, sitesThatMayLeave } from "../../storm/deadline";

export interface Preview {
  deadline: Deadline | null;
  /** What the new probabilities would add to the plan's warnings, or why they would give no plan. */
  cautions: string[];
}

function outcomeOf(inputs: Inputs): { leaving: Inputs["sites"]; cautions: string[] } {
  return unlessBadInput(
    () => {
      const threat = assessThreat(inputs);
      return { leaving: sitesThatMayLeave(inputs.sites, threat), cautions: threat.warnings };
    },
    (problem) => ({ leaving: [], cautions: [problem] }),
  );
}

export function previewProposal(inputs: Inputs, after: Inputs): Preview {
  const before = outcomeOf(inputs).cautions;
  const { leaving, cautions } = outcomeOf(after);
  const sites = leaving.length > 0 ? leaving : inputs.sites.filter((site) => site.role === "evacuating");
  const unused = inputs.scenarioTable
    ? `These probabilities have no effect until you remove the scenario table ${inputs.scenarioTable.fileName}.`
    : inputs.hazard === "river" && "These probabilities have no effect while the plan is for river flooding alone.";
  return {
    deadline: after.advisory && deadlineFor(after.advisory, sites),
    cautions: [...(unused ? [unused] : []), ...cautions.filter((caution) => !before.includes(caution))],
  };
}
