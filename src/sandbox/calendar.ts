/** Conversions between seconds since 1970 and C's `struct tm`, a row of 32-bit fields, in UTC. */
const DAY_MS = 86_400_000;
const FIRST_YEAR = 1900;

export function writeCalendarTime(fields: DataView, seconds: bigint): void {
  const date = new Date(Number(seconds) * 1000);
  const year = date.getUTCFullYear();
  const dayOfYear = Math.floor((date.getTime() - new Date(0).setUTCFullYear(year)) / DAY_MS);
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  const day = [date.getUTCDate(), date.getUTCMonth(), year - FIRST_YEAR, date.getUTCDay(), dayOfYear];
  const daylightSavingAndOffset = [0, 0];
  for (const [index, value] of [...time, ...day, ...daylightSavingAndOffset].entries()) {
    fields.setInt32(index * 4, value, true);
  }
}

/** As `mktime` does, this also brings fields that are out of range back into it. */
export function readCalendarTime(fields: DataView): bigint {
  const field = (index: number): number => fields.getInt32(index * 4, true);
  const date = new Date(0);
  date.setUTCFullYear(field(5) + FIRST_YEAR, field(4), field(3));
  const milliseconds = date.setUTCHours(field(2), field(1), field(0));
  if (Number.isNaN(milliseconds)) return -1n;
  const seconds = BigInt(milliseconds / 1000);
  writeCalendarTime(fields, seconds);
  return seconds;
}
