const LONGEST_QUOTE = 40;

/** A user's text in quotes, shortened for a message. */
export function quoted(text: string): string {
  const flat = text.slice(0, 4 * LONGEST_QUOTE).replace(/\s*[\r\n]\s*/g, " ");
  return `"${flat.length > LONGEST_QUOTE ? `${flat.slice(0, LONGEST_QUOTE)}…` : flat}"`;
}

/** A whole number with thousands separators. Readings are made for every partial result, and Intl is slow. */
export function grouped(value: number): string {
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** How many items a message names. */
export const NAMED = 5;

/** "a, b and c", or the first few of `total` and "and 7 more". */
export function listed(items: (string | number)[], total = items.length, joint = "and"): string {
  const shown = items.slice(0, NAMED).map(String);
  return total > shown.length
    ? inList([...shown, `${grouped(total - shown.length)} more`])
    : inList(shown, joint);
}

/** "a, b and c", however many they are. */
export function inList(items: readonly string[], joint = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joint} ${items.at(-1)}`;
}

export function onLines(lines: number[], total = lines.length): string {
  return `line${total === 1 ? "" : "s"} ${listed(lines, total)}`;
}
