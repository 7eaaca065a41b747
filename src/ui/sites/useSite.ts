import { siteNamer, sitesById } from "../../analysis/siteIndex";
import type { Site } from "../../domain/site";
import { useInputs } from "../../state/inputsStore";

/** The site as it is now, for a control that sits in a table of an older plan. */
export function useSite(id: string): { site: Site | undefined; name: string } {
  const site = useInputs(({ inputs }) => sitesById(inputs.sites).get(id));
  const name = useInputs(({ inputs }) => siteNamer(inputs.sites)(id));
  return { site, name };
}
