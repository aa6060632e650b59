import { distance } from "fastest-levenshtein";
import { grouped, inList } from "./wording.js";

const LONGEST_NAME = 200;
const MOST_CHOICES = 12;
/** Among names that are few and alike, only a slip of the finger is near enough for a guess. */
export const A_SLIP = 0.35;

/** A name that the user may have to type, so it is not shortened as other quoted text is. */
export function quotedName(name: string): string {
  return JSON.stringify(name.slice(0, LONGEST_NAME));
}

/** "a, b or c" */
export const anyOf = (choices: readonly string[]): string => inList(choices, "or");

/** How unlike two names are, from 0 to 1. Case is ignored, and a name is close to its own beginning. */
function unlikeness(a: string, b: string): number {
  const [x, y] = [a, b].map((text) => text.slice(0, LONGEST_NAME).toLowerCase());
  const share = distance(x, y) / Math.max(x.length, y.length, 1);
  return Math.min(x.length, y.length) > 2 && (x.startsWith(y) || y.startsWith(x)) ? share / 2 : share;
}

function nearest(name: string, known: readonly string[]): string {
  const scores = known.map((candidate) => unlikeness(name, candidate));
  return known[scores.indexOf(scores.reduce((a, b) => Math.min(a, b), 1))];
}

/** " Did you mean …?", or nothing when no known name is close. */
export function likely(name: string, known: readonly string[], show = quotedName, nearEnough = 0.5): string {
  if (known.length === 0) return "";
  const best = nearest(name, known);
  return unlikeness(name, best) <= nearEnough ? ` Did you mean ${show(best)}?` : "";
}

/** What to say after an unknown name: the likely one or, when none is close, the choices. */
export function suggestion(
  name: string,
  known: readonly string[],
  show = quotedName,
  nearEnough = 0.5,
): string {
  const guess = likely(name, known, show, nearEnough);
  if (guess || known.length === 0) return guess;
  const choices = known.slice(0, MOST_CHOICES).map((choice) => show(choice));
  if (known.length > MOST_CHOICES) choices.push(`${grouped(known.length - MOST_CHOICES)} more`);
  return ` Choose from ${anyOf(choices)}.`;
}
