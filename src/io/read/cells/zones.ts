const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Hours ahead of UTC. */
const ABBREVIATIONS: readonly (readonly [names: string, hours: number])[] = [
  ["Z UTC GMT WET", 0],
  ["CET MEZ BST WEST", 1],
  ["CEST MESZ EET OEZ SAST", 2],
  ["EEST OESZ MSK", 3],
  ["AWST HKT SGT", 8],
  ["JST KST", 9],
  ["AEST", 10],
  ["AEDT", 11],
  ["NZST", 12],
  ["NZDT", 13],
  ["EDT", -4],
  ["EST CDT", -5],
  ["MDT", -6],
  ["MST PDT", -7],
  ["PST", -8],
];

/** Abbreviations that have several meanings or are less common, with all that they can mean. */
const LOCAL_ABBREVIATIONS: Readonly<Record<string, readonly number[]>> = {
  ACDT: [10.5],
  ACST: [9.5],
  ADT: [-3],
  AKDT: [-8],
  AKST: [-9],
  ART: [-3],
  AST: [-4, 3],
  BRT: [-3],
  CAT: [2],
  CST: [-6, -5, 8],
  EAT: [3],
  GST: [4, -2],
  HST: [-10],
  ICT: [7],
  IDT: [3],
  IST: [1, 2, 5.5],
  NDT: [-2.5],
  NST: [-3.5],
  PHT: [8],
  PKT: [5],
  WAT: [1],
  WIB: [7],
};

/** The places that use an abbreviation of several meanings. Berlin's summer has the offset of Israel's winter, but is never IST. */
const PLACES: Readonly<Record<string, RegExp>> = {
  AST: /^(America|Atlantic)\/|^Asia\/(Riyadh|Baghdad|Qatar|Kuwait|Bahrain|Aden)$/i,
  CST: /^(America|US|Canada|Mexico)\/|^Asia\/(Shanghai|Taipei|Macau)$/i,
  GST: /^Asia\/(Dubai|Muscat)$|South_Georgia$/i,
  IST: /^Europe\/Dublin$|^Asia\/(Jerusalem|Kolkata|Calcutta)$/i,
};

/** How far a zone such as CEST, +02:00 or GMT-5 is ahead of UTC, in milliseconds. Null for any other text. */
export function fixedOffsetOf(zone: string): number | null {
  const [, sign, hours, minutes = 0] = /^(?:[a-z]{3,4} ?)?([+-])(\d{1,2}):?(\d\d)?$/i.exec(zone) ?? [];
  if (sign) return Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  const known = ABBREVIATIONS.find(([names]) => names.split(" ").includes(zone.toUpperCase()));
  return known ? known[1] * HOUR : null;
}

/** Gives the moments at which a zone's clocks showed a time: two in the hour that repeats in autumn. */
export type Zone = (clock: number) => number[];

/** A fixed zone, or a place such as Europe/Berlin. Null for a name that is neither. */
export function zoneNamed(name: string): Zone | null {
  const fixed = fixedOffsetOf(name);
  if (fixed !== null) return (clock) => [clock - fixed];
  if (!name.includes("/")) return null;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return null;
  }
  const offsetAt = (moment: number): number =>
    fixedOffsetOf(format.format(moment).replace(/.* /, "").replace("\u2212", "-")) ?? 0;
  return (clock) => {
    const offsets = [...new Set([offsetAt(clock - DAY), offsetAt(clock + DAY)])];
    const fitting = offsets.filter((offset) => offsets.length === 1 || offsetAt(clock - offset) === offset);
    return (fitting.length > 0 ? fitting : offsets).map((offset) => clock - offset);
  };
}

/** Any zone on earth. */
export const ANY_ZONE: Zone = (clock) => [clock - 14 * HOUR, clock + 12 * HOUR];

/** Whether a name such as CST is clear in a table whose zone is a place that uses it. */
export const isLocalAbbreviation = (name: string): boolean => Object.hasOwn(PLACES, name.toUpperCase());

/**
 * The zone of a time that names one such as CST. It is the `agreed` zone only if that is one of the name's meanings,
 * as America/Chicago is and Europe/Berlin is not.
 */
export function zoneAbbreviated(name: string, agreed = ""): Zone {
  const meanings = LOCAL_ABBREVIATIONS[name.toUpperCase()] as readonly number[] | undefined;
  if (!meanings) return ANY_ZONE;
  const own = isLocalAbbreviation(name) && PLACES[name.toUpperCase()].test(agreed) ? zoneNamed(agreed) : null;
  return (clock) => {
    const moments = meanings.map((hours) => clock - hours * HOUR);
    const fitting = moments.filter((moment) => own?.(clock).includes(moment));
    return fitting.length > 0 ? fitting : moments;
  };
}
