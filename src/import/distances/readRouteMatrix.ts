import { countOf } from "../../domain/format";
import { InputError } from "../../domain/inputError";
import type { Site } from "../../domain/site";
import { mostOf } from "../../domain/sums";
import { greatCircleMiles } from "../../domain/travel";
import { decodeText } from "../decode/decodeText";
import type { KindOfFile } from "../drop/draft";
import { type Json, listOf, objectOf, parseJson } from "../layers/jsonMaps";
import { unfenced } from "../layers/openLayers";
import type { Remarks } from "../reading";
import { matchSites, nameKey } from "../siteMatcher";
import { medianOf } from "../sites/allSites";
import { textOf } from "../sourceFile";
import { DISTANCE_UNITS, unitNamedIn } from "../units";
import { DistanceList, NEIGHBOURS_MILES } from "./distanceList";

type Figures = { miles?: number; seconds?: number };
/** A routing service's answer. Its ends are waypoints or addresses, or have nothing but a place in the request. */
interface Response {
  ends?: [origins: unknown, destinations: unknown];
  drives: (Figures & { from: number; to: number })[];
  /** What the service says about its own figures. */
  notes: (string | false)[];
}
type Ends = (Site | undefined)[];

const METRES = DISTANCE_UNITS[2];
/** A service moves each point to the nearest road. */
const SNAPPED_MILES = 0.6;
/** The roles of the sites that a request is likely to have listed. */
const LISTS = [/./, /evacuating|receiving/, /staging/, /evacuating/, /receiving/];
const MATRIX_KEYS =
  /"(durations|distances|sources|destinations|(origin|destination)_?(addresses|index)|elements)"\s*:/i;
const MAP_KEYS = /"(FeatureCollection|Topology|features|geometryType|osm3s)"|"type"\s*:\s*"(node|way)"/;

const numberOf = (value: unknown): number | undefined => {
  const number = typeof value === "string" ? Number.parseFloat(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
};

function figuresOf(distance: unknown, time: unknown, unit = METRES): Figures {
  const length = numberOf(distance);
  return { miles: length && length * unit.factor, seconds: numberOf(time) };
}

const drivesOf = (rows: unknown[], read: (cell: Json, from: number, to: number) => Figures): Response["drives"] =>
  rows.flatMap((row, from) => listOf(row).map((cell, to) => ({ from, to, ...read(objectOf(cell), from, to) })));

/** OSRM, Mapbox and openrouteservice, with null where there is no route. The last repeats what it was asked. */
function ofTable(
  name: string,
  { durations, distances, sources, destinations, fallbackSpeedCells, metadata }: Json,
): Response {
  const { units = "m", profile = "driving" } = objectOf(objectOf(metadata).query);
  if (!/^driving/.test(String(profile)))
    throw new InputError(`${name} has the times of "${profile}", and not of a drive. Request it again for a car.`);
  const [unit, straight] = [
    unitNamedIn(String(units), DISTANCE_UNITS),
    new Set(listOf(fallbackSpeedCells).map(String)),
  ];
  const drives = drivesOf(listOf(durations ?? distances), (_, from, to) => {
    const [distance, time] = [distances, durations].map((grid) => listOf(listOf(grid)[from])[to]);
    return straight.has(`${from},${to}`) ? {} : figuresOf(distance, time, unit);
  });
  const notes = [straight.size > 0 && "Where the service found no road it gave a straight line, which is not used."];
  return { ends: [sources, destinations], drives, notes };
}

/** Google's Distance Matrix API. `value` is in metres and seconds, whatever `text` says. */
function ofRows({ rows, originAddresses, destinationAddresses }: Json): Response {
  const grid = listOf(rows).map((row) => listOf(objectOf(row).elements));
  const drives = drivesOf(grid, ({ status = "OK", distance, duration, durationInTraffic }) =>
    status === "OK" ? figuresOf(objectOf(distance).value, objectOf(durationInTraffic ?? duration).value) : {},
  );
  const has = (key: string): boolean => grid.flat().some((pair) => objectOf(pair)[key]);
  const notes = [
    has("durationInTraffic") && "Its times in traffic are used, as they stood for the hour that was requested.",
    has("fare") && "It has fares, so its times are by public transport and not by road.",
  ];
  return { ends: [originAddresses, destinationAddresses], drives, notes };
}

/** Google's Routes API, which lists pairs in any order and leaves out an index of 0. */
function ofElements(elements: Json[]): Response {
  const drives = elements.map(({ originIndex, destinationIndex, distanceMeters, condition, status, ...times }) => {
    const time = times.duration ?? times.staticDuration;
    const isRouted = condition !== "ROUTE_NOT_FOUND" && !objectOf(status).code;
    const figures = isRouted && figuresOf(distanceMeters, objectOf(time).seconds ?? time);
    return { from: numberOf(originIndex) ?? 0, to: numberOf(destinationIndex) ?? 0, ...figures };
  });
  const fallbacks = countOf(elements.filter(({ fallbackInfo }) => fallbackInfo).length, "pair");
  const note = `For ${fallbacks} the service fell back on a simpler method, which may leave out traffic.`;
  return { drives, notes: [elements.some(({ fallbackInfo }) => fallbackInfo) && note] };
}

/** The sites at a service's waypoints, or those that its addresses name. */
function sitesAt(ends: readonly unknown[], sites: readonly Site[]): Ends {
  const matcher = matchSites(sites);
  const taken = new Set<Site>();
  return ends.map((end) => {
    const pair = typeof end === "string" && /^(-?[\d.]+),\s*(-?[\d.]+)$/.exec(end);
    const [longitude, latitude] = (pair ? [pair[2], pair[1]] : listOf(objectOf(end).location)).map(numberOf);
    if (latitude === undefined || longitude === undefined)
      return typeof end === "string" ? matcher({ id: end.split(",")[0] }).site : undefined;
    // Two hospitals of one campus share a waypoint, and each is given one.
    const near = sites
      .map((site) => ({ site, miles: greatCircleMiles(site, { latitude, longitude }) }))
      .filter(({ miles }) => miles < SNAPPED_MILES);
    const [best] = near.sort((a, b) => Number(taken.has(a.site)) - Number(taken.has(b.site)) || a.miles - b.miles);
    if (best) taken.add(best.site);
    return best?.site;
  });
}

/** For each address, the one site whose name stands in it, or else the one in its city. */
function sitesInAddresses(ends: readonly unknown[], sites: readonly Site[]): Ends {
  return ends.map((end) => {
    const address = ` ${nameKey(typeof end === "string" ? end : "")} `;
    const found = (["name", "city"] as const).map((key) =>
      sites.filter((site) => site[key] && address.includes(` ${nameKey(site[key])} `)),
    );
    return found.find(({ length }) => length === 1)?.[0];
  });
}

/** Whether the figures rise and fall with the straight lines, as they would not if the sites were in another order. */
function fits({ drives }: Response, origins: Ends, destinations: Ends): boolean {
  const hasMiles = drives.some(({ miles }) => miles);
  const ratios = drives.flatMap(({ from, to, miles: given, seconds }) => {
    // A minute to the mile.
    const [start, end, miles] = [origins[from], destinations[to], hasMiles ? given : seconds && seconds / 60];
    if (!start || !end || miles === undefined) return [];
    const straight = greatCircleMiles(start, end);
    return straight > NEIGHBOURS_MILES || miles > 5 * NEIGHBOURS_MILES ? [miles / straight] : [];
  });
  const [least, typical] = hasMiles ? [0.95, 1.8] : [0.7, 3];
  return ratios.every((ratio) => ratio > least && ratio < Infinity) && (medianOf(ratios) ?? typical) < typical;
}

/** Where the ends do not say which sites they are: the one way of taking the plan's, in their order, that fits. */
function sitesInOrder(response: Response, sites: readonly Site[], named: Ends[]): Ends[] | undefined {
  const lists = LISTS.map((roles) => sites.filter(({ role }) => roles.test(role)));
  const distinct = [...new Map(lists.map((list) => [list.map(({ id }) => id).join("\n"), list])).values()];
  const [origins, destinations] = named.map((ends) =>
    distinct.filter(
      (list) => list.length === ends.length && ends.every((site, place) => !site || site === list[place]),
    ),
  );
  const fitting = origins
    .flatMap((from) => destinations.map((to) => [from, to]))
    .filter(([from, to]) => fits(response, from, to));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The sites at the origins and at the destinations. An end that is none of them is listed as skipped. */
function endsOf(response: Response, sites: readonly Site[], remarks: Remarks): Ends[] {
  const { drives, ends } = response;
  const given = (["from", "to"] as const).map((end, side) => {
    const length = Math.min(drives.length, 1 + mostOf(drives, (drive) => drive[end]));
    return Array.from({ length }, (_, place) => listOf(ends?.[side])[place]);
  });
  const missing = given[0].length * given[1].length - drives.length;
  remarks.say(missing > 0 && `It lacks ${countOf(missing, "pair")}, and may be cut short.`);
  const named = given.map((ends) => sitesAt(ends, sites));
  const hasPositions = given.flat().some((end) => objectOf(end).location);
  const ordered = !hasPositions && named.flat().includes(undefined) ? sitesInOrder(response, sites, named) : undefined;
  remarks.say(
    ordered && "It does not name the sites, so they were taken in the order of the sites table, which its figures fit.",
  );
  const guessed = given.map((ends, side) =>
    sitesInAddresses(ends, sites).map((site, place) => named[side][place] ?? site),
  );
  const found = ordered ?? (fits(response, guessed[0], guessed[1]) ? guessed : named);
  for (const [side, word] of ["origin", "destination"].entries()) {
    for (const [place, end] of given[side].entries()) {
      const label = typeof end === "string" ? end : listOf(objectOf(end).location).toReversed().join(", ");
      const reason = `No site of the plan is at ${label || "this place"}.`;
      if (!found[side][place]) remarks.skipped.push({ line: place + 1, subject: `${word} ${place + 1}`, reason });
    }
  }
  return found;
}

/** Google's libraries write its keys with underscores or with capitals. */
const withCapitals = (json: string): string =>
  json.replace(/"\w+"\s*:/g, (key) => key.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase()));

export const ROUTE_MATRIX_KIND: KindOfFile = {
  id: "routeMatrix",
  label: "Routing matrix",
  formOf: "distances",
  isFile(_, head) {
    const text = unfenced(decodeText(head).text);
    return /^\s*[{[]/.test(text) && MATRIX_KEYS.test(text) && !MAP_KEYS.test(text);
  },
  async apply({ name, files: [file], once }, card) {
    const json = await once("json", async () => parseJson(name, withCapitals(unfenced(await textOf(file)))));
    const root = objectOf(json);
    const response = Array.isArray(json)
      ? ofElements(json.map(objectOf))
      : root.rows
        ? ofRows(root)
        : ofTable(name, root);
    if (response.drives.every(({ miles, seconds }) => (miles ?? seconds) === undefined)) {
      const cause = [root.code, root.status, root.message, root.errorMessage].filter(
        (part) => typeof part === "string",
      );
      throw new InputError(
        `${name} is a routing service's answer with no drives that can be read${cause.length > 0 ? ` (${cause.join(": ")})` : ""}. Request a matrix from OSRM, Mapbox, openrouteservice or Google.`,
      );
    }
    const [origins, destinations] = endsOf(response, card.draft.inputs.sites, card);
    const [list, seen] = [new DistanceList(card), new Set<string>()];
    let unrouted = 0;
    for (const { from, to, miles, seconds } of response.drives) {
      const [start, end] = [origins[from], destinations[to]];
      const pair = `${start?.id} to ${end?.id}`;
      if (!start || !end || start === end || seen.has(pair)) continue;
      seen.add(pair);
      if ((miles ?? seconds) === undefined) unrouted += 1;
      else card.attempt(from + 1, pair, () => list.add(start, end, miles, seconds && seconds / 60));
    }
    if (seen.size === 0) {
      throw new InputError(
        `${name} is a routing matrix of ${countOf(origins.length, "origin")} and ${countOf(destinations.length, "destination")}, but they are not the plan's sites. ${card.skipped.splice(0)[0]?.reason ?? ""} Request it with the sites' own positions, in the order of the sites table.`,
      );
    }
    card.say(
      ...response.notes,
      unrouted > 0 &&
        `The service found no route for ${countOf(unrouted, "pair")}, which will be estimated. Check that a road joins them.`,
      response.drives.some(({ seconds }) => seconds) &&
        "The service's times, which are a car's, are taken as an ambulance's.",
    );
    return list.adopt();
  },
};
