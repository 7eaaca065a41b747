import * as z from "zod";
import type { Advisory } from "../../domain/hazards";
import { InputError } from "../../domain/inputError";
import { readAdvisories } from "./readAdvisory";
import { withNotes } from "./readOwnWord";

export const WEATHER_SERVICE = "https://api.weather.gov";

export interface ServiceOptions {
  address: string;
  /** The service wants a User-Agent from a program, and refuses a page that sets one. */
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** For each request. */
  timeoutMs?: number;
}

/**
 * The forecast advisory, the public advisory and the wind probabilities, with their headings in the Atlantic and the
 * eastern and central Pacific. A heading's basin and last digit stand for one storm while it lasts.
 */
const HEADINGS = { TCM: /^WT(NT|PZ|PA)2\d$/, TCP: /^WT(NT|PZ|PA)3\d$/, PWS: /^FO(NT|PZ|PA)1\d$/ };
type Kind = keyof typeof HEADINGS;

/** Advisories come every six hours, and the lists keep a storm's for days after its last. */
const CURRENT_HOURS = 24;
const TIMEOUT_MS = 15_000;

const listing = z.object({
  "@graph": z.array(z.object({ id: z.string(), wmoCollectiveId: z.string().nullish(), issuanceTime: z.string() })),
});
const product = z.object({ productText: z.string() });

/** The texts of one kind for every current storm, and why any is missing. */
async function textsOf(kind: Kind, options: ServiceOptions): Promise<{ texts: string[]; failures: string[] }> {
  const { address, headers, signal, timeoutMs = TIMEOUT_MS } = options;
  const failures: string[] = [];
  const get = async <Answer>(path: string, shape: z.ZodType<Answer>): Promise<Answer | undefined> => {
    const timeout = AbortSignal.timeout(timeoutMs);
    try {
      const response = await fetch(`${address}${path}`, {
        headers: { Accept: "application/ld+json", ...headers },
        signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
        credentials: "omit",
        referrerPolicy: "no-referrer",
        cache: "no-cache",
      });
      if (response.ok) return shape.parse(await response.json());
      failures.push(`answered with error ${response.status}`);
    } catch (error) {
      signal?.throwIfAborted();
      const cause = error instanceof TypeError ? "could not be reached" : "gave an answer that cannot be read";
      failures.push(timeout.aborted ? "took too long to answer" : cause);
    }
  };
  const listed = (await get(`/products/types/${kind}`, listing))?.["@graph"] ?? [];
  const newest = new Map<string, string>();
  for (const entry of listed.sort((a, b) => Date.parse(a.issuanceTime) - Date.parse(b.issuanceTime))) {
    const heading = entry.wmoCollectiveId ?? "";
    const isCurrent = Date.now() - Date.parse(entry.issuanceTime) <= CURRENT_HOURS * 3_600_000;
    if (isCurrent && HEADINGS[kind].test(heading)) newest.set(heading, entry.id);
  }
  const answers = await Promise.all(
    [...newest.values()].map((id) => get(`/products/${encodeURIComponent(id)}`, product)),
  );
  return { texts: answers.flatMap((answer) => answer?.productText ?? []), failures };
}

/**
 * The newest advisory of every current storm, from the National Weather Service. The requests are the same for
 * everybody, so they say nothing of the planner's sites.
 */
export async function latestAdvisories(options: ServiceOptions): Promise<Advisory[]> {
  const [forecasts, ...others] = await Promise.all(
    (["TCM", "TCP", "PWS"] as const).map((kind) => textsOf(kind, options)),
  );
  const service = "The National Weather Service";
  if (forecasts.texts.length === 0) {
    const cause = forecasts.failures[0] ?? `lists no forecast advisory from the last ${CURRENT_HOURS} hours`;
    throw new InputError(`${service} ${cause}. Copy the storm's Forecast Advisory from hurricanes.gov instead.`);
  }
  const text = [forecasts, ...others].flatMap(({ texts }) => texts).join("\n$$\n");
  const advisories = readAdvisories(text, `${service}'s answer`);
  const notes = [
    advisories.length < forecasts.texts.length + forecasts.failures.length &&
      "One storm's advisory could not be fetched. Check on hurricanes.gov that it is not yours.",
    others.some(({ failures }) => failures.length > 0) &&
      "NHC's peak surge or wind probabilities could not all be fetched. Read them on hurricanes.gov.",
  ];
  return advisories.map((advisory) => withNotes(advisory, notes));
}
