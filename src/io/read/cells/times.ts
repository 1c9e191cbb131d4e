import { ANY_ZONE, DAY, zoneAbbreviated, zoneNamed, type Zone } from "./zones.js";

/** What a column of times can leave open. */
export interface TimeOptions {
  /** How a date such as 01/02/2026 is meant. */
  readonly dates?: "day-first" | "month-first";
  /** The zone of the times that name none, such as Europe/Berlin or +02:00. */
  readonly zone?: string;
}

/** A time as it is written. */
interface Stamp {
  /** What the clock showed, in milliseconds since 1970, with the day first and with the month first. NaN where it cannot be read so. */
  readonly clock: readonly [number, number];
  /** Empty where it names none. */
  readonly zone: string;
  /** A day for a date alone, and otherwise 0. */
  readonly length: number;
}

const DATE = String.raw`(?<first>\d{1,4})(?<mark>[-/.])(?<second>\d{1,2})\k<mark>(?<third>\d{1,4})`;
const BEFORE_CLOCK = String.raw`(?:T|[ ,]+(?:(?:at|um|à|a las|às|alle|om|kl\.?) )?)`;
const CLOCK = String.raw`(?<hour>\d{1,2})[:.](?<minute>\d\d)(?:[:.](?<seconds>\d\d(?:\.\d+)?))?`;
const AFTER_CLOCK = String.raw`(?: ?(?<half>[ap])\.? ?m\.?| Uhr| uur)?`;
const ZONE = String.raw`(?<zone>(?:Z|[A-Z]{3,4})?(?:[+-]\d{1,2}:?(?:\d\d)?)?)`;
const STAMP = new RegExp(`^${DATE}(?:${BEFORE_CLOCK}${CLOCK}${AFTER_CLOCK})? ?${ZONE}$`, "i");
const MONTH_NAME_FIRST = /^(?<month>\p{L}{3,})\.? (?<day>\d{1,2}),? (?<year>\d{4})/u;
const MONTH_NAME_SECOND = /^(?<day>\d{1,2})\.? (?:de )?(?<month>\p{L}{3,})\.?,? (?:de )?(?<year>\d{4})/u;
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da"];
const UNREADABLE: Stamp = { clock: [NaN, NaN], zone: "", length: 0 };

let monthNames: string[][] | undefined;

/** From 1, for a month's name or its beginning; 0 unless it fits just one. */
function monthNamed(name: string): number {
  if (!monthNames) {
    const formats = LANGUAGES.map((own) => new Intl.DateTimeFormat(own, { month: "long", timeZone: "UTC" }));
    monthNames = Array.from({ length: 12 }, (_, month) =>
      formats.map((format) => format.format(Date.UTC(2000, month)).toLowerCase()),
    );
  }
  const fits = monthNames.map((names) => names.some((full) => full.startsWith(name.toLowerCase())));
  return fits.indexOf(true) === fits.lastIndexOf(true) ? fits.indexOf(true) + 1 : 0;
}

function withMonthAsNumber(text: string): string {
  const match = MONTH_NAME_FIRST.exec(text) ?? MONTH_NAME_SECOND.exec(text);
  if (!match?.groups) return text;
  const { year, month, day } = match.groups;
  return `${year}-${monthNamed(month)}-${day}${text.slice(match[0].length)}`;
}

function midnightOf(year: string, month: string, day: string): number {
  if (year.length % 2 === 1) return NaN;
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), Number(month) - 1, Number(day)));
  return date.getUTCMonth() + 1 === Number(month) ? date.getTime() : NaN;
}

function stampOf(text: string): Stamp {
  // Seconds or milliseconds since 1970.
  if (/^1\d{9}(\d{3}|\.\d+)?$/.test(text)) {
    const moment = Number(text) * (/^\d{13}$/.test(text) ? 1 : 1000);
    return { clock: [moment, moment], zone: "Z", length: 0 };
  }
  const parts = STAMP.exec(withMonthAsNumber(text))?.groups;
  if (!parts) return UNREADABLE;
  const { first, mark, second, third, hour = "0", minute = "0", seconds = "0", half, zone } = parts;
  const afternoon = half?.toLowerCase() === "p" ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : Number(hour);
  const time = 1000 * (60 * (60 * hours + Number(minute)) + Number(seconds));
  const isYearFirst = first.length === 4;
  const dayFirst = isYearFirst ? midnightOf(first, second, third) : midnightOf(third, second, first);
  const monthFirst = isYearFirst || mark === "." ? dayFirst : midnightOf(third, first, second);
  return { clock: [dayFirst + time, monthFirst + time], zone, length: parts.hour ? 0 : DAY };
}

export const isMoment = (text: string): boolean => stampOf(text).clock.some(Number.isFinite);

/** The zone that a time names, if it is not one of a single, well-known meaning. */
export function unclearZoneOf(text: string): string | undefined {
  const { zone } = stampOf(text);
  return zone === "" || zoneNamed(zone) ? undefined : zone;
}

export const hasClock = (text: string): boolean => /\d:\d\d|^\d{10}/.test(text);

/** Which of a stamp's two readings fit a whole column. */
function waysFor(stamps: readonly Stamp[], { dates }: TimeOptions): number[] {
  if (dates) return [dates === "day-first" ? 0 : 1];
  return [0, 1].filter((way) =>
    stamps.every(({ clock }) => Number.isFinite(clock[way]) || clock.every(Number.isNaN)),
  );
}

/** Gives the moments that a stamp can mean, read in one way. Among stamps that all have one unknown zone, any zone will do. */
function momentReader(
  stamps: readonly Stamp[],
  options: TimeOptions,
): (stamp: Stamp, way: number) => number[] {
  const names = new Set(stamps.filter((stamp) => stamp !== UNREADABLE).map(({ zone }) => zone));
  const agreed = zoneNamed(options.zone ?? "");
  const zoneOf = (name: string): Zone => {
    const known = name === "" ? agreed : zoneNamed(name);
    if (known) return known;
    if (names.size === 1) return (clock) => [clock];
    return name === "" ? ANY_ZONE : zoneAbbreviated(name, options.zone);
  };
  const zones = new Map([...names].map((name) => [name, zoneOf(name)]));
  return ({ clock, zone }, way) =>
    Number.isNaN(clock[way]) ? [NaN] : (zones.get(zone) ?? ANY_ZONE)(clock[way]);
}

/** Equal times go by the order of the rows if the table is sorted by time, in either direction. */
function withTiesBroken(times: readonly number[]): readonly number[] {
  const isSorted = (side: number): boolean =>
    times.every((time, at) => at === 0 || side * (time - times[at - 1]) >= 0);
  const side = [1, -1].find(isSorted);
  return side === undefined ? times : times.map((_, at) => side * at);
}

/** For each row of a column, its place in time under each reading that fits the whole column; NaN where that is unclear. */
export function timesOf(texts: readonly string[], options: TimeOptions = {}): number[][] {
  if (texts.every((text) => /^\d+(\.\d+)?$/.test(text)))
    return withTiesBroken(texts.map(Number)).map((time) => [time]);
  const stamps = texts.map(stampOf);
  const momentsOf = momentReader(stamps, options);
  const readings = waysFor(stamps, options).map((way) =>
    withTiesBroken(
      stamps.map((stamp) => momentsOf(stamp, way)).map((own) => (own.length > 1 ? NaN : own[0])),
    ),
  );
  return texts.map((_, at) => readings.map((times) => times[at]));
}

/** For each row of a column, whether it is after the deadline; null where that depends on how it is read. */
export function areAfter(
  texts: readonly string[],
  deadline: string,
  options: TimeOptions,
): (boolean | null)[] {
  const [stamps, end] = [texts.map(stampOf), stampOf(deadline)];
  const momentsOf = momentReader([...stamps, end], options);
  const ends = momentsOf(end, 0);
  const ways = waysFor(stamps, options);
  return stamps.map((stamp) => {
    const moments = ways.flatMap((way) => momentsOf(stamp, way));
    if (moments.length === 0) return null;
    if (Math.min(...moments) > Math.max(...ends)) return true;
    return Math.max(...moments) + stamp.length <= Math.min(...ends) ? false : null;
  });
}

/** The last time before the first pause of half a day that only a few rows follow, and those rows. */
export function stragglersIn(texts: readonly string[]): { last: string; rows: number[] } | null {
  const stamps = texts.map(stampOf);
  const [way] = waysFor(stamps, {});
  const clockAt = (row: number): number => stamps[row].clock[way];
  const order = [...texts.keys()].filter((row) => clockAt(row) > 0).sort((a, b) => clockAt(a) - clockAt(b));
  const pause = order.findIndex(
    (row, at) => at >= Math.max(4, 0.75 * order.length) && clockAt(row) - clockAt(order[at - 1]) > DAY / 2,
  );
  if (pause < 0) return null;
  const { clock, zone, length } = stamps[order[pause - 1]];
  const last = new Date(Math.ceil((clock[way] + length) / 1000) * 1000).toISOString().slice(0, 19);
  return { last: last + zone, rows: order.slice(pause) };
}
