export const DAY_MS = 86_400_000;

/** `2024-01-31`, with the time of day if there is one. A time too far off to be a date stays a number. */
export function dateText(msSince1970: number): string {
  const date = new Date(msSince1970);
  if (Number.isNaN(date.getTime())) return String(msSince1970 / DAY_MS);
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/(?: 00:00:00)?\.000Z$|Z$/, "");
}
