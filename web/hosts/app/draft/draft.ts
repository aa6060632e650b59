import { QerdfError } from "../../../base/errors.js";
import { summandsOf, termsOf } from "../../../contract/edits/summands.js";
import { formatExpression, quoteName } from "../../../input/formula/format.js";
import { parseFormula, parseTerms } from "../../../input/formula/parse.js";
import { type Expression, isCondition, namesAmong, unwrapped } from "../../../input/formula/syntax.js";
import { expandTerms, type Terms } from "../../../input/formula/terms.js";

/** A piece of formula text, with the columns that it mentions. */
export interface Term {
  text: string;
  columns: string[];
}

/** One side of a `|`, multiplied out. */
export interface Part {
  intercept: boolean;
  terms: Term[];
  /** What stands inside each `offset()`. */
  offsets: Term[];
  groups: Group[];
  /** Effects that are correlated in time or space, such as `ar1(year + 0 | site)`. */
  correlated: Term[];
}

/** A random term such as `(x | site)`. */
export interface Group {
  text: string;
  /** What stands after the bar. */
  by: Term;
  /** What varies between the groups, beside their intercept if they have one. */
  slopes: Term[];
}

/** A formula as the pickers see it. The text stays the one source of truth: a picker reads it, and edits it. */
export interface Draft {
  outcome: Term;
  /** The outcome is `cbind(successes, failures)`. */
  paired: boolean;
  parts: Part[];
}

export const EMPTY_PART: Part = { intercept: true, terms: [], offsets: [], groups: [], correlated: [] };

/** The ways in which the pickers can enter a column. Longer patterns come first, so that they match first. */
const FORMS = {
  square: (x: string) => [x, `I(${x}^2)`],
  plain: (x: string) => [x],
  log: (x: string) => [`log(${x})`],
  log1p: (x: string) => [`log1p(${x})`],
  sqrt: (x: string) => [`sqrt(${x})`],
  factor: (x: string) => [`factor(${x})`],
  spline: (x: string) => [`ns(${x}, 3)`],
  cubic: (x: string) => [`poly(${x}, 3)`],
  bands: (x: string) => [`cut(${x}, 5)`],
};

export type Form = keyof typeof FORMS;

export function termsFor(column: string, form: Form): Term[] {
  return FORMS[form](quoteName(column)).map((text) => ({ text, columns: [column] }));
}

export function interaction(factors: Term[]): Term {
  return {
    text: factors.map(({ text }) => text).join(":"),
    columns: factors.flatMap(({ columns }) => columns),
  };
}

function termOf(expression: Expression, columns: string[], bracketed = false): Term {
  const text = formatExpression(expression);
  return {
    text: bracketed ? `(${text})` : text,
    columns: namesAmong(expression, columns).map(({ name }) => name),
  };
}

function partOf(expression: Expression, dot: string[]): Part {
  const product = (variables: Terms["offsets"]) =>
    interaction(variables.map(({ expression }) => termOf(expression, dot, isCondition(expression))));
  const { intercept, terms, offsets } = expandTerms(expression, dot);
  // Random terms go by the editor's own text, which is how an edit finds them again.
  const random = summandsOf(expression, dot)
    .filter(({ isAdded }) => isAdded)
    .flatMap(({ text }) => termsOf(text))
    .flatMap(({ text }) => expandTerms(parseTerms(text)).random.map((term) => ({ text, term })));
  const isGroup = ({ text }: { text: string }) => text.startsWith("(");
  return {
    intercept,
    terms: terms.map(product),
    offsets: offsets.map(({ expression }) => termOf(expression, dot)),
    groups: random
      .filter(isGroup)
      .map(({ text, term }) => ({ text, by: product(term.group), slopes: term.terms.terms.map(product) })),
    correlated: random.filter((term) => !isGroup(term)).map(({ text }) => termOf(parseTerms(text), dot)),
  };
}

function unlessMalformed<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof QerdfError) return null;
    throw error;
  }
}

/** `null` while the text is no formula. `columns` are those that a `.` may stand for. */
export function readFormula(text: string, columns: string[]): Draft | null {
  return unlessMalformed(() => {
    const formula = parseFormula(text);
    const outcome = termOf(formula.outcome, columns);
    const call = unwrapped(formula.outcome);
    const dot = columns.filter((column) => !outcome.columns.includes(column));
    return {
      outcome,
      paired: call.kind === "call" && call.name === "cbind",
      parts: formula.parts.map((part) => partOf(part, dot)),
    };
  });
}

/** Reads a one-sided formula, as `dispersion` and `nominal` hold. */
export function readPart(text: string | undefined, columns: string[]): Part | null {
  return text === undefined ? EMPTY_PART : unlessMalformed(() => partOf(parseTerms(text), columns));
}

export function groupText(by: Term, slopes: Term[] = []): string {
  return `(${slopes.map(({ text }) => text).join(" + ") || "1"} | ${by.text})`;
}

/** What stands between a part's plus signs. */
export function piecesOf({ intercept, terms, offsets, groups, correlated }: Part): string[] {
  return [
    ...(intercept ? [] : ["0"]),
    ...terms.map(({ text }) => text),
    ...offsets.map(({ text }) => `offset(${text})`),
    ...[...groups, ...correlated].map(({ text }) => text),
  ];
}

export function columnsOf({ terms, offsets, groups, correlated }: Part): string[] {
  const ofGroups = groups.flatMap(({ by, slopes }) => [by, ...slopes]);
  return [...terms, ...offsets, ...ofGroups, ...correlated].flatMap(({ columns }) => columns);
}

/** The form in which a column stands among the terms, if in any that the pickers know. */
export function formOf({ terms }: Part, column: string): Form | undefined {
  return (Object.keys(FORMS) as Form[]).find((form) =>
    termsFor(column, form).every((wanted) => terms.some(({ text }) => text === wanted.text)),
  );
}

/** The terms that a column's tick stands for: those of its form, or else its first term alone, such as `bs(x, 6)`. */
export function pickedTerms(part: Part, column: string): Term[] {
  const form = formOf(part, column);
  if (form) return termsFor(column, form);
  const isAlone = ({ columns }: Term) => columns.length > 0 && columns.every((name) => name === column);
  return part.terms.filter(isAlone).slice(0, 1);
}

/** The column whose logarithm is an offset. */
export function exposureOf({ offsets }: Part): string | undefined {
  return offsets.find(
    ({ text, columns }) => columns.length > 0 && text === termsFor(columns[0], "log")[0].text,
  )?.columns[0];
}
