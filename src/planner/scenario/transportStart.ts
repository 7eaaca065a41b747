import { AMBULANCE } from "../problem/rules";
import { type AmbulanceTransport, byAmbulance } from "../transport/byAmbulance";
import type { Routes } from "./routes";
import { LEFT_BEHIND } from "./rows";
import { ANY, type WarmStart } from "./task";

/** The runner-up of each source and of each sink, as [source, sink]. AmBuses shift the optimum mostly onto these. */
function nearMisses({ demands, receivers, costs, prices, parent }: AmbulanceTransport): number[][] {
  const [sources, sinks] = [demands.length, receivers.length];
  const slack = new Float64Array(sources + sinks).fill(Number.POSITIVE_INFINITY);
  const partner = new Int32Array(sources + sinks);
  for (let source = 0; source < sources; source++) {
    for (let node = sources; node < sources + sinks; node++) {
      const reduced = costs[source * sinks + node - sources] - prices[source] - prices[node];
      if ((reduced >= slack[source] && reduced >= slack[node]) || parent[source] === node || parent[node] === source)
        continue;
      if (reduced < slack[source]) [slack[source], partner[source]] = [reduced, node];
      if (reduced < slack[node]) [slack[node], partner[node]] = [reduced, source];
    }
  }
  const isInUse = (node: number): boolean => node < sources || parent[node] < sources;
  const nodes = [...slack.keys()].filter((node) => Number.isFinite(slack[node]));
  const nextToUse = nodes
    .filter((node) => !isInUse(node))
    .sort((a, b) => slack[a] - slack[b])
    .slice(0, 8);
  return [...nodes.filter(isInUse), ...nextToUse].map((node) =>
    node < sources ? [node, partner[node] - sources] : [partner[node], node - sources],
  );
}

/** The optimal basis for ambulances alone, with an earlier program's other tours and its cuts on hand. */
export function transportStart(routes: Routes, earlier: WarmStart | null): WarmStart {
  const columns: number[] = [];
  const tightRows: number[] = [];
  for (const transport of byAmbulance(routes)) {
    const { demands, receivers, parent } = transport;
    const sources = demands.length;
    const root = sources + receivers.length;
    const addTour = (source: number, sink: number, basic: number): void => {
      columns.push(AMBULANCE, routes.nearestArea[demands[source]], demands[source], receivers[sink], 1, basic);
    };
    for (const [source, demand] of demands.entries()) {
      tightRows.push(demand);
      if (parent[source] === root) columns.push(LEFT_BEHIND, ANY, demand, ANY, 1, 1);
      else addTour(source, parent[source] - sources, 1);
    }
    for (const [sink, receiver] of receivers.entries()) {
      if (parent[sources + sink] === root) continue;
      tightRows.push(routes.bedPool(demands[0], receiver));
      addTour(parent[sources + sink], sink, 1);
    }
    for (const [source, sink] of nearMisses(transport)) addTour(source, sink, 0);
  }
  for (let at = 0; earlier && at < earlier.columns.length; at += 6) {
    if (earlier.columns[at + 4] > 1) columns.push(...earlier.columns.subarray(at, at + 5), 0);
  }
  const cuts = earlier?.cuts ?? new Int32Array();
  return {
    columns: new Int32Array(columns),
    cuts,
    tightRows: new Float64Array(tightRows),
    open: routes.task.supply.open,
  };
}
