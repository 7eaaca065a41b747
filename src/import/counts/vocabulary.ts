/**
 * The words of bed polls, by what they say of a column. They cover HAvBED's bed types, NHSN's capacity and respiratory
 * reports, HHS's facility file, CMS's nursing homes, and Florida's, New York's and Texas's lists. Spaces and case do not matter.
 */
const TERMS = {
  free: "free, available, avail, avl, avbl, availability, open, vacant, vacancy, vacancies, empty, unoccupied, unocc, unused, spare, not occupied, not in use, accept, accepting, can accept, offered, can take, can receive, receiving capacity, havbed",
  /** Of beds, the free ones; of patients, those still there. */
  remaining: "remaining, remain, left",
  occupied: "census, occupied, occ, used, in use, filled, in house, headcount, head count",
  occupancy: "occupancy, utilization, utilisation",
  licensed: "licensed, licenced, lic, certified",
  staffed: "staffed, baseline, operational, set up, in service, max, maximum",
  capacity: "capacity, cap",
  patients:
    "patients, patient, pts, pt, pats, inpatients, admitted patients, residents, resident, evacuees, people, to evacuate, to be evacuated, to move, to be moved, needed, needing transport",
  beds: "beds, bed, bassinets, cribs",
  total: "total, totals, tot, ttl, all, overall, grand, subtotal",
  inpatient: "inpatient, inpt, ip",
  average: "average, avg, mean, 7 day avg, 7 day average, per day, adc",
  rate: "%, percent, pct, percentage, rate, ratio",
  non: "non, not",

  adult: "adult, adults",
  child:
    "pediatric, pediatrics, paediatric, paediatrics, peds, ped, pedi, paeds, child, children, childrens, kids, adolescent, youth",

  critical: "critical, crit, critical care",
  icu: "icu, icus, intensive care, intensive, itu",
  icuPart: "micu, sicu, ccu, cicu, cvicu, cticu, nsicu, ticu, sticu, msicu, coronary",
  childIcu: "picu, pcicu, pic",
  nicu: "nicu, neonatal, neonate, neonates, neo, special care nursery",
  burn: "burn, burns, bicu",
  ward: "med surg, med surge, medical surgical, medical and surgical, med surgical, ms, mt ms, general, ward, wards, floor, regular, routine, stable, nhbedsav",
  wardPart:
    "acute, general acute, telemetry, tele, step down, sdu, pcu, progressive, intermediate, imc, imu, imcu, observation, obs, oncology, ortho, orthopedic, orthopedics, orthopaedic, geriatric, hospice, palliative, swing, universal, continuing, other, others",
  /** A ward on its own, and a part of whatever unit stands beside it. */
  service:
    "medical, med, medicine, surgical, surg, surgery, cardiac, cardiology, cardiovascular, neuro, neurology, stroke, transplant, comp",
  nursery: "nursery, newborn, newborns, well baby, infant, infants, baby, babies",
  maternity:
    "ob, ob gyn, obstetric, obstetrics, obstetrical, maternity, labor and delivery, labor delivery, l d, ldr, ldrp, postpartum, antepartum, mother baby, mothers, womens",
  psychiatric:
    "psych, psychiatric, psychiatry, psy, behavioral, behavioural, behavioral health, mental health, bh, bhu",
  addiction: "chemical dependency, detox, substance use, substance abuse",
  rehab: "rehab, rehabilitation, skilled nursing, snf, ltc, ltac, ltach, long term, long stay, short stay, memory care",
  specialty: "specialty, speciality",
  stretcher: "stretcher, litter, bedbound, bedridden, non ambulatory",
  seated: "seated, sitting, can sit, ambulatory, wheelchair, walking",
  /** Tells two units of one kind apart. */
  part: "east, west, north, south, level, plus, i, ii, iii, iv, a, b, c, trauma, male, female",

  /** People or beds that other columns count already, or that are not there to be moved or filled today. */
  aside:
    "covid, c 19, flu, influenza, rsv, confirmed, suspected, vent, vents, ventilator, ventilators, ventilated, ecmo, oxygen, o 2, dialysis, bariatric, isolation, iso, negative, neg, airborne, aii, aiir, ed, er, emergency, operating, ors, pacu, recovery, surge, overflow, morgue, decon, blocked, closed, unavailable, unstaffed, out of service, reserved, pending, waiting, boarding, boarders, holds, admissions, admits, admitted, discharge, discharges, discharged, transfers, transferred, evacuated, deaths, outpatient, outpatients, visits, expected, projected, additional, 24 h, 24 hr, 24 hrs, 24 hour, 24 hours, 48 hr, 48 hrs, 48 hours, 72 h, 72 hr, 72 hrs, 72 hour, 72 hours, tomorrow, yesterday, previous, prev, prior, change, 7 day sum, loc, non crib, population, day care, adhcpslotsav, dialysisden, ventbedsav, scatterbedsav, pedbedsav, pedventcap, bibedsav, tbibedsav, neurobedsav",
  /** Numbers that count neither. */
  other:
    "id, ids, pk, fid, objectid, code, zip, zipcode, postal, fips, countyfips, phone, telephone, fax, ext, file, license, licence, npi, ccn, row, index, rank, year, date, time, days, hours, hrs, minutes, miles, km, ft, feet, gallons, fuel, generator, generators, floors, stories, elevators, staff, staffing, nurse, nurses, rn, rns, physicians, doctors, employees, personnel, fte, rating, score, measure, measures, footnote, helipads, coverage, cost, region, district, tier, priority, category, x, y, lat, lon, latitude, longitude, address, source, ambulances, vehicles, buses, stay, los, age",
  filler:
    "number, num, no, nbr, n, count, counts, qty, quantity, value, of, the, in, for, and, or, with, at, as, on, by, s, current, currently, now, today, daily, midnight, immediate, immediately, reported, which, time of report, with staff, within 4 hours, for transfer, for transfers, for admission, for admissions, we, can, are, hospital, facility, site, provider, clinic, properties, attributes, unit, units, care",
} as const;

export type Sense = keyof typeof TERMS;

export interface Term {
  text: string;
  /** Absent for a word that is not known. */
  sense?: Sense;
}

const SENSES = new Map(
  Object.entries(TERMS).flatMap(([sense, terms]) =>
    terms.split(", ").map((term): [string, Sense] => [term.replaceAll(" ", ""), sense as Sense]),
  ),
);
const LONGEST_PHRASE = 4;
const LONGEST_WORD = 40;
const COUNTING: readonly (Sense | undefined)[] = ["free", "occupied", "beds", "patients", "staffed", "total"];

function piecesOf(word: string): string[] | null {
  if (SENSES.has(word)) return [word];
  for (let length = word.length - 2; length >= 2; length--) {
    const rest = SENSES.has(word.slice(0, length)) && piecesOf(word.slice(length));
    if (rest) return [word.slice(0, length), ...rest];
  }
  return null;
}

/** Parts "numicubedsocc" and "AdultICUOccupied", whose words are run together. */
function parted(word: string): string[] {
  const pieces = word.length <= LONGEST_WORD ? piecesOf(word) : null;
  return pieces?.some((piece) => COUNTING.includes(SENSES.get(piece))) ? pieces : [word];
}

/** The longest phrase wins, so "general acute" is one term. */
export function termsOf(given: readonly string[]): Term[] {
  const words = given.flatMap((word) => word.match(/\d+|\D+/g) ?? []).flatMap(parted);
  const terms: Term[] = [];
  for (let at = 0; at < words.length; ) {
    let length = Math.min(LONGEST_PHRASE, words.length - at);
    while (length > 1 && !SENSES.has(words.slice(at, at + length).join(""))) length -= 1;
    const text = words.slice(at, at + length).join("");
    terms.push({ text, sense: SENSES.get(text) ?? (/^\d+$/.test(text) ? "part" : undefined) });
    at += length;
  }
  return terms;
}
