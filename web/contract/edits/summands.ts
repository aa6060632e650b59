// One part of a formula as a list of summands, which an edit changes and otherwise leaves as the user wrote them.
import {
  type Expression,
  expandTerms,
  formatExpression,
  parseTerms,
  quoteName,
} from "../../input/formula/index.js";
import { isCondition, namesAmong, namesIn, nodesIn, type Variable } from "../../input/formula/syntax.js";

export interface Summand {
  isAdded: boolean;
  text: string;
}

const isSum = (expression: Expression): expression is Extract<Expression, { kind: "chain" }> =>
  expression.kind === "chain" && expression.rest.every(({ operator }) => "+-".includes(operator));

/** A variable as it stands among terms, where a condition needs brackets. */
export function asTerm({ label, expression }: Variable): string {
  return isCondition(expression) ? `(${label})` : label;
}

/** Terms as text, with each variable, and each dot, spelt by `spell`. */
function written(expression: Expression, spell: (leaf: Expression) => string): string {
  const inner = (operand: Expression) => written(operand, spell);
  if (isCondition(expression)) return spell(expression);
  if (expression.kind === "group") return `(${inner(expression.inner)})`;
  if (expression.kind === "sign") return expression.operator + inner(expression.operand);
  if (expression.kind !== "chain") return spell(expression);
  return expression.rest.reduce(
    (text, { operator, operand }) =>
      text + ("/^:".includes(operator) ? operator : ` ${operator} `) + inner(operand),
    inner(expression.first),
  );
}

/** With `dot`, a dot is written out as these columns, so that the edited model stands alone. */
export function summandsOf(part: Expression, dot?: readonly string[]): Summand[] {
  const columns = dot?.map(quoteName);
  const spell = (leaf: Expression) =>
    leaf.kind === "dot" && columns ? `(${columns.join(" + ") || "1"})` : formatExpression(leaf);
  const operands = isSum(part)
    ? [{ operator: "+", operand: part.first }, ...part.rest]
    : [{ operator: "+", operand: part }];
  return operands.flatMap(({ operator, operand }) => {
    const isAdded = operator === "+";
    const texts = operand.kind === "dot" && isAdded && columns ? columns : [written(operand, spell)];
    return texts.map((text) => ({ isAdded, text }));
  });
}

export function sumText(summands: Summand[]): string {
  const isImplied = ({ isAdded, text }: Summand, index: number) => index === 0 && isAdded && text === "1";
  const signed = summands
    .filter((summand, index) => !isImplied(summand, index) || summands[1]?.isAdded === false)
    .map(({ isAdded, text }) => `${isAdded ? "+" : "-"} ${text}`);
  return signed.join(" ").replace(/^\+ /, "") || "1";
}

export function added(text: string): Summand {
  return { isAdded: true, text };
}

/** What a summand multiplies out to: `a * b` to three terms, and `(1 | a/b)` to two. `key` ignores their order. */
export function termsOf(text: string): { key: string; text: string }[] {
  const expression = parseTerms(text);
  const { terms, random } = expandTerms(expression);
  const keyOf = (variables: Variable[]) => JSON.stringify(variables.map(({ label }) => label).sort());
  if (expression.kind === "random") {
    const head = `${formatExpression(expression.effects)} ${expression.correlated ? "|" : "||"}`;
    return random.map(({ group }) => ({
      key: `${head} ${keyOf(group)}`,
      text: `(${head} ${group.map(asTerm).join(":")})`,
    }));
  }
  if (terms.length === 0) return [{ key: text, text }];
  return terms.map((term) => ({ key: keyOf(term), text: term.map(asTerm).join(":") }));
}

export function hasTerm(summands: Summand[], term: string): boolean {
  const keysOf = (isAdded: boolean) =>
    summands
      .filter((summand) => summand.isAdded === isAdded)
      .flatMap(({ text }) => termsOf(text).map(({ key }) => key));
  const [kept, removed] = [keysOf(true), keysOf(false)];
  return termsOf(term).every(({ key }) => kept.includes(key) && !removed.includes(key));
}

/** A term that the formula subtracts comes back by no longer being subtracted. The intercept is the term `1`. */
export function withAdded(summands: Summand[], term: string): Summand[] {
  const cancels = ({ isAdded, text }: Summand) =>
    isAdded ? term === "1" && /^(0|-1)$/.test(text) : text === term;
  const kept = summands.filter((summand) => !cancels(summand));
  return term === "1" || hasTerm(kept, term) ? kept : [...kept, added(term)];
}

/** Puts `by` where the term first stands, and takes it out elsewhere. Only a summand that holds it is multiplied out. */
export function withReplaced(summands: Summand[], term: string, by: string[]): Summand[] {
  const keys = termsOf(term).map(({ key }) => key);
  const waiting = [...by];
  return summands.flatMap((summand) => {
    const own = summand.isAdded ? termsOf(summand.text) : [];
    if (!own.some(({ key }) => keys.includes(key))) return summand;
    return own.flatMap(({ key, text }) => (keys.includes(key) ? waiting.splice(0) : text)).map(added);
  });
}

export function withTransformed(summands: Summand[], variable: string, by: string): Summand[] {
  const spell = (leaf: Expression) => {
    const label = formatExpression(leaf);
    return label === variable ? by : label;
  };
  return summands.map(({ isAdded, text }) => ({ isAdded, text: written(parseTerms(text), spell) }));
}

/** The summands that another part can share: all but the random terms, and perhaps the offsets. */
export function fixedOf(summands: Summand[], { offsets }: { offsets: boolean }): Summand[] {
  return summands.filter(({ text }) => {
    const terms = expandTerms(parseTerms(text));
    return terms.random.length === 0 && (offsets || terms.offsets.length === 0);
  });
}

/** With no mention of a column that is only taken away, as in `. - id`. R would lose the rows in which that is missing. */
export function withoutRemoved(summands: Summand[]): Summand[] {
  const fixed = fixedOf(summands, { offsets: false });
  const whole = parseTerms(sumText(fixed));
  const { intercept, terms } = expandTerms(whole);
  const used = namesIn(terms.flat());
  const isOpen = nodesIn(whole).some(({ kind }) => kind === "dot");
  if (isOpen || namesAmong(whole, []).every(({ name }) => used.includes(name))) return summands;
  const texts = [intercept ? "1" : "0", ...terms.map((term) => term.map(asTerm).join(":"))];
  return [...texts.map(added), ...summands.filter((summand) => !fixed.includes(summand))];
}
