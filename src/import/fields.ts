import { type Field, field } from "./columns";
import {
  DEGREES,
  DEGREES_WEST,
  DISTANCE_UNITS,
  DOLLARS,
  HEIGHT_UNITS,
  PROBABILITY_UNITS,
  TIME_UNITS,
  WEB_MERCATOR,
} from "./units";

// The columns of each kind of table, by the headers that mean them. The best header comes first.

const ending = (...parts: Parameters<typeof field>): Field => ({ ...field(...parts), endsHeader: true });

export const SITE_FIELDS = {
  id: field(
    "ID",
    "id, site id, facility id, hospital id, ccm id, hifld id, site code, code, identifier, hospital pk, ccn, cms certification ccn, cms certification, federal provider, provider number, provider id, org id, nhsn org id, file number, pfi, objectid, fid",
  ),
  name: ending(
    "Name",
    "name, site name, facility name, hospital name, provider name, organization name, org name, resource name, hospital, facility, site, nursing home, organization, resource, hosp, name of facility, name of hospital, title, label",
  ),
  role: field("Role", "role, site role, evacuation role, function"),
  latitude: ending(
    "Latitude",
    "latitude, lat, y, point y, y coord, y coordinate, latitude83, latdecdeg, latdd, ycenter",
    [DEGREES, WEB_MERCATOR],
  ),
  longitude: ending(
    "Longitude",
    "longitude, lon, long, lng, x, point x, x coord, x coordinate, longitude83, longdecdeg, longdd, xcenter",
    [DEGREES, DEGREES_WEST, WEB_MERCATOR],
  ),
  countsAssumed: field("Counts are assumed (yes or no)", "counts assumed"),
  countsUnknown: field("Counts are not known (yes or no)", "counts unknown"),
  totalSplit: field("Split of a total (reported or assumed)", "total split"),
  openingCost: field("Opening cost", "opening cost, open cost, cost to open, fixed cost, setup cost, cost", [DOLLARS]),
  groundFt: field(
    "Ground height",
    "ground, ground height, ground elevation, ground level, elevation, elev, altitude",
    HEIGHT_UNITS,
  ),
  heightBorrowed: field("Height is borrowed (yes or no)", "height borrowed"),
  handFt: field(
    "Height above drainage (HAND)",
    "hand, height above nearest drainage, height above drainage",
    HEIGHT_UNITS,
  ),
  basin: field("SLOSH basin", "basin, slosh basin"),
  zone: field("Evacuation zone", "zone, evacuation zone, evac zone, hurricane zone"),
  inZone: field("In a zone (yes or no)", "in zone"),
  doorPerHour: field("Patients an hour through its door", "door per hour, door rate"),
  preferredReceivers: field("Preferred receivers", "preferred receivers, preferred receiver, transfer agreements"),
  forbiddenReceivers: field("Forbidden receivers", "forbidden receivers, forbidden receiver"),
  together: field("Keep patients together (yes or no)", "together, keep together"),
  ownTransport: field("Own transport (yes, or the vendor)", "own transport, own transportation, transport vendor"),
  protectedToFt: field("Water that it withstands", "protected to", HEIGHT_UNITS),
  protectedToCategory: field("Category that it withstands", "protected to category, protected to cat"),
  address: ending("Address", "address, street address, address 1, address line 1, street"),
  phone: ending("Phone", "phone, telephone, tel"),
  order: field("Order (evacuate or shelter)", "order, evacuation order"),
  forced: field("Forced (open or closed)", "forced, force"),
  status: field("Status (open or closed)", "status, facility status, operating status"),
  kind: field(
    "Kind of facility",
    "kind, type, hospital type, facility type, type of facility, type offacility, site type, hospital subtype, provider type",
  ),
  city: ending("City", "city, town, city town, city name, municipality, city state, city and state"),
  county: ending("County", "county, county name, parish, county parish, parish name"),
  state: ending(
    "State",
    "state, state code, st, state name, state abbreviation, state abbr, state territory, state or territory",
  ),
};
export type SiteKey = keyof typeof SITE_FIELDS;

export const SCENARIO_FIELDS = {
  scenario: field("Scenario", "scenario, scenario id, scenario name, storm, storm id, case"),
  probability: field(
    "Probability",
    "probability, scenario probability, prob, chance, likelihood, p, weight",
    PROBABILITY_UNITS,
  ),
  site: field(
    "Site that floods",
    "site, site id, flooded site, flooded, hospital id, facility id, hospital, facility, site name, id",
  ),
};

export const IDENTITY_FIELDS = {
  id: field("ID", "id, code, type, class, class id, type id, vehicle id"),
  name: field("Name", "name, label, description, class name, type name, vehicle name"),
};

export const CLASS_FIELDS = {
  ...IDENTITY_FIELDS,
  beds: field("Kind of bed", "beds, bed, bed kind, bed type, kind of bed"),
  share: field("Assumed share", "share"),
  hospitalKind: field("Its own kind of hospital", "hospital kind"),
};

const ends = (words: string): string => words.replace(/\w+/g, "$&, $& id, $& site, $& name");
const amounts = (words: string): string =>
  ["", "road ", "drive ", "driving ", "travel ", "total "].map((kind) => words.replace(/(?<=^|, )/g, kind)).join(", ");

export const DISTANCE_FIELDS = {
  from: field("From", ends("from, origin, source, start")),
  to: field("To", ends("to, destination, dest, target, end")),
  miles: field(
    "Distance",
    amounts("miles, mi, distance, dist, mileage, length, km, kilometres, kilometers, metres, meters"),
    DISTANCE_UNITS,
  ),
  minutes: field(
    "Time by ambulance",
    amounts(
      "minutes, min, mins, time, travel time, duration, hours, hrs, seconds, secs, sec, eta, h mm, hh mm, time h mm, time hh mm",
    ),
    TIME_UNITS,
  ),
};
