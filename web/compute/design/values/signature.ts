import { suggestion } from "../../../base/suggest.js";
import { counted, listed, quoted } from "../../../base/wording.js";
import type { Call, Expression } from "../../../input/formula/syntax.js";
import { formulaError, type Source } from "../../../input/formula/tokens.js";

export interface Signature {
  /** R's names, in R's order. Those after a "..." can only be given by name. */
  parameters: readonly string[];
  /** How many of the first must be given. Default: 1. */
  required?: number;
  /** Whether "..." takes any number of arguments. */
  variadic?: boolean;
  /** What to say when there are too many. */
  surplus?: string;
}

export interface Matched {
  named: Map<string, Expression>;
  /** What "..." takes. */
  rest: Expression[];
}

/** Matches as R does: by name or by its start, and then by position. */
export function matchArguments(call: Call, signature: Signature, source: Source): Matched {
  const { parameters, required = 1, variadic, surplus } = signature;
  const known = parameters.filter((name) => name !== "...");
  const named = new Map<string, Expression>();
  const unnamed: Expression[] = [];
  for (const [k, arg] of call.args.entries()) {
    const key = call.argNames?.[k];
    // The values of c() may have names, which nothing reads.
    if (key === undefined || known.length === 0) {
      unnamed.push(arg);
      continue;
    }
    const fitting = known.includes(key) ? [key] : known.filter((name) => name.startsWith(key));
    const refuse = (problem: string) =>
      formulaError(source, Math.max(call.at, source.text.lastIndexOf(key, arg.at - 1)), problem);
    if (fitting.length !== 1) {
      const hint = known.length > 1 ? suggestion(key, known, String) : " Equality is ==.";
      throw refuse(`${call.name}() has no argument ${quoted(key)} here.${hint}`);
    }
    if (named.has(fitting[0])) throw refuse(`${fitting[0]} is given twice.`);
    named.set(fitting[0], arg);
  }
  const positional = parameters.includes("...") ? parameters.slice(0, parameters.indexOf("...")) : parameters;
  for (const name of positional) {
    if (!named.has(name) && unnamed.length > 0) named.set(name, unnamed.shift() as Expression);
  }
  if (unnamed.length > 0 && !variadic) {
    const takes =
      known.length === 1
        ? "one argument"
        : `at most ${counted(positional.length, "argument")} without a name`;
    throw formulaError(
      source,
      unnamed[0].at,
      `${call.name}() takes ${takes}.${surplus ? ` ${surplus}` : ""}`,
    );
  }
  const absent = positional.slice(0, required).filter((name) => !named.has(name));
  if (absent.length > 0) throw formulaError(source, call.at, `${call.name}() also needs ${listed(absent)}.`);
  return { named, rest: unnamed };
}
