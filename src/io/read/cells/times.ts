const CLOCK = String.raw`(?:[T ,]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))? ?(?:([ap])\.?m\.?)?)?`;
const ZONE = String.raw` ?(?:Z|UTC|GMT|[A-Z]{3,4})?(?:([+-]\d{1,2}):?(\d\d)?)?`;
const NUMERIC = new RegExp(String.raw`^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})${CLOCK}${ZONE}$`, "i");
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** A moment in milliseconds, read with the day first and with the month first; NaN where it cannot be read so. */
function readingsOf(given: string): [number, number] {
  // Seconds or milliseconds since 1970.
  if (/^1\d{9}(\d{3}|\.\d+)?$/.test(given))
    return [1, 1].map(() => Number(given) * (/^\d{13}$/.test(given) ? 1 : 1000)) as [number, number];
  const text = given.replace(
    /^(?:([a-z]{3})[a-z]*\.? (\d{1,2})|(\d{1,2}) ([a-z]{3})[a-z]*\.?),? (\d{4})/i,
    (_, month, day, otherDay, otherMonth, year) =>
      `${year}-${MONTHS.indexOf((month ?? otherMonth).toLowerCase()) + 1}-${day ?? otherDay}`,
  );
  const [
    ,
    first = "",
    mark,
    second,
    third = "",
    hour = 0,
    minute = 0,
    seconds = 0,
    half,
    zone = "0",
    zoneMinutes = 0,
  ] = NUMERIC.exec(text) ?? [];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const offset = 60 * Number(zone) + (zone[0] === "-" ? -1 : 1) * Number(zoneMinutes);
  const at = (year: string, month: string, day: string): number =>
    year.length % 2 === 0 && +month >= 1 && +month <= 12 && +day >= 1 && +day <= 31
      ? Date.UTC(+year, +month - 1, +day, hours, +minute - offset) + 1000 * +seconds
      : NaN;
  if (first.length === 4) return [at(first, second, third), at(first, second, third)];
  return [at(third, second, first), mark === "." ? at(third, second, first) : at(third, first, second)];
}

export const isMoment = (text: string): boolean => readingsOf(text).some(Number.isFinite);

export const hasClock = (text: string): boolean => /\d:\d\d|^\d{10}/.test(text);

/**
 * For each row of a column, its time under each reading that fits the whole column. Equal times go by the order of
 * the rows if the table is sorted by time, in either direction.
 */
export function timesOf(texts: readonly string[]): number[][] {
  const isCounter = texts.every((text) => /^\d+(\.\d+)?$/.test(text));
  const both = texts.map((text) => (isCounter ? [Number(text)] : readingsOf(text)));
  const readings = (isCounter ? [0] : [0, 1])
    .filter((way) => both.every((own) => Number.isFinite(own[way]) || own.every(Number.isNaN)))
    .map((way) => {
      const times = both.map((own) => own[way]);
      const isSorted = (side: number): boolean =>
        times.every((time, at) => at === 0 || side * (time - times[at - 1]) >= 0);
      return isSorted(1) ? times.map((_, at) => at) : isSorted(-1) ? times.map((_, at) => -at) : times;
    });
  return texts.map((_, at) => readings.map((times) => times[at]));
}
