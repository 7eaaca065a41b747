import { expect, test } from "vitest";
import { siteRisks } from "../../analysis/siteRisk";
import { workedPlan } from "../../analysis/testing/workedPlan";
import { filterSites, type SiteFilter } from "./filterSites";

const solved = workedPlan();
const sites = solved.inputs.sites.map((site) => (site.id === "F" ? { ...site, city: "San José" } : site));
const found = (search: string, filter: SiteFilter): string[] =>
  filterSites(sites, search, filter, siteRisks(solved, null)).map(({ id }) => id);

test("a search needs every word, in any case and without accents", () => {
  expect(found("mercy", "all")).toEqual(["E", "F"]);
  expect(found(" JOSE  mercy", "all")).toEqual(["F"]);
});

test("filters by role and by risk", () => {
  expect(found("", "receiving")).toEqual(["Q", "R"]);
  expect(found("", "floods")).toEqual(["B", "E", "F", "Q"]);
  expect(found("", "notAssessed")).toEqual(["U"]);
});
