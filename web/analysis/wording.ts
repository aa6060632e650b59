import { distance } from "fastest-levenshtein";

const LONGEST_SHOWN = 80;

/** A user's text as it stands in a message: quoted, on one line, and cut when long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly string[], { most = 8, last = "and" } = {}): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${last} ${shown.at(-1)}` : shown.join("");
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** How unlike two names are, from 0 to 1. Case is ignored, and a name is close to its own beginning. */
function unlikeness(a: string, b: string): number {
  const [x, y] = [a, b].map((text) => text.slice(0, LONGEST_SHOWN).toLowerCase());
  const share = distance(x, y) / Math.max(x.length, y.length, 1);
  return Math.min(x.length, y.length) > 2 && (x.startsWith(y) || y.startsWith(x)) ? share / 2 : share;
}

export function nearest(name: string, known: readonly string[]): string {
  const scores = known.map((candidate) => unlikeness(name, candidate));
  return known[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), 1))];
}

/** What to say after an unknown name: the likely one or, when none is close, the choices. */
export function suggestion(name: string, known: readonly string[], show = quoted): string {
  if (known.length === 0) return "";
  const best = nearest(name, known);
  if (unlikeness(name, best) <= 0.5) return ` Did you mean ${show(best)}?`;
  return ` The choices are ${listed(
    known.map((choice) => show(choice)),
    { most: 12 },
  )}.`;
}
