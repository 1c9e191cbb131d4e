/** Whether one row is later than another. Each has its time under every way to read them; null unless all agree. */
export function isLater(times: readonly number[], others: readonly number[]): boolean | null {
  const holds = (side: number): boolean =>
    times.length > 0 && times.every((time, way) => side * (time - others[way]) > 0);
  if (holds(1)) return true;
  return holds(-1) ? false : null;
}

export const UNCLEAR_TIMES =
  "The times do not tell which is the later. Remove one row, or write the times as 2026-05-20 19:30.";
