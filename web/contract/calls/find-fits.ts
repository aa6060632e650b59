// The calls in a script that fit a model, with their arguments by name.
import { A_SLIP, anyOf, likely } from "../../base/suggest.js";
import { parseScript } from "../../input/script/parse.js";
import { type CallCode, type Code, childrenOf, isCallOf, positional } from "../../input/script/syntax.js";
import { tokenize } from "../../input/script/tokens.js";
import { whyNotFitted } from "../analysis/family-advice.js";
import { FITTERS, type Fitter, fitterNamed } from "./fitters.js";
import { assigned, type Bound, resolved, type Scope, type Script } from "./script.js";

export interface Fit {
  fitter: Fitter;
  call: CallCode;
  /** The name that it is assigned to. */
  name?: string;
  /** By the parameters' full names. */
  args: Map<string, Bound>;
  /** The formulas of `update()`, in turn. */
  updates: Bound[];
  /** statsmodels' `.fit()`. */
  finish?: Bound & { code: CallCode };
}

/** As in R: by a name or its start, and then by position. */
function matched(script: Script, fitter: Fitter, call: CallCode, scope: Scope): Map<string, Bound> {
  const known = fitter.parameters.filter((name) => name !== "...");
  const args = new Map<string, Bound>();
  for (const { name, value } of call.args) {
    if (name === undefined) continue;
    const starting = fitter.language === "R" ? known.filter((parameter) => parameter.startsWith(name)) : [];
    const parameter = known.includes(name) ? name : starting.length === 1 && starting[0];
    if (!parameter) {
      const guess = likely(name, known, String, A_SLIP);
      const message = `${fitter.name}()'s argument ${name} is not known here, and may change the fit.${guess || " If it does not, leave it out."}`;
      throw script.refusal(value, message);
    }
    if (args.has(parameter)) throw script.fault(value.start, `${parameter} is given twice.`);
    args.set(parameter, { code: value, scope });
  }
  const open = fitter.parameters.filter((parameter) => !args.has(parameter));
  for (const [k, code] of positional(call).entries()) {
    if ((open[k] ?? "...") === "...") throw script.fault(code.start, "this argument needs its name.");
    args.set(open[k], { code, scope });
  }
  return args;
}

/** `do.call(glm, list(...))` as the call that it makes. */
function spelledOut(call: CallCode): CallCode {
  const [what, list] = childrenOf(call);
  const name = what?.kind === "name" ? what.name : what?.kind === "string" && what.text;
  return call.name === "do.call" && name && list && isCallOf(list, /^a?list$/)
    ? { ...call, name, args: list.args }
    : call;
}

/** What is done with a fit, and leaves it as it is. */
const SHOWING =
  /^(summary2?|print|coef|AIC|BIC|logLik|[aA]nova|tidy|glance|suppress\w+|try|system\.time|with)$/;

class Search {
  readonly fits = new Map<Code, Fit>();
  private readonly script: Script;

  constructor(script: Script) {
    this.script = script;
  }

  private fitOf(code: Code | undefined, scope: Scope): Fit | undefined {
    return code && this.fits.get(resolved({ code, scope }).code);
  }

  private updated(base: Fit, call: CallCode, scope: Scope): Fit {
    const [, ...rest] = call.args;
    const formula = rest.find(({ name }) => name === undefined || name.startsWith("formula"));
    const changed = matched(
      this.script,
      base.fitter,
      { ...call, args: rest.filter((arg) => arg !== formula) },
      scope,
    );
    const updates = [...base.updates, ...(formula ? [{ code: formula.value, scope }] : [])];
    // R makes the call again, so its table is as the script has left it by now. Only the formula is the fit's own.
    const again = [...base.args].map(([name, bound]): [string, Bound] => [
      name,
      name === "formula" ? bound : { code: structuredClone(bound.code), scope },
    ]);
    return { fitter: base.fitter, call, args: new Map([...again, ...changed]), updates };
  }

  /** `table` is that of a `with()` around the code. */
  visit(code: Code, scope: Scope, table?: Code): void {
    const { script } = this;
    const call = code.kind === "call" ? spelledOut(code) : undefined;
    const fitter = call && fitterNamed(call.name, script.language);
    if (call && fitter) {
      const args = matched(script, fitter, call, scope);
      if (table && !args.has("data")) args.set("data", { code: table, scope });
      this.fits.set(code, { fitter, call, args, updates: [] });
      return;
    }
    const children = childrenOf(code);
    const before = this.fits.size;
    for (const child of children) this.visit(child, scope, isCallOf(code, /^with$/) ? children[0] : table);
    if (code.kind !== "call") return;
    const subject = this.fitOf(children[0], scope);
    if (subject && code.name === "update") this.fits.set(code, this.updated(subject, code, scope));
    else if (subject && /^fit(_|$)/.test(code.name)) subject.finish = { code, scope };
    else if (this.fits.size > before && !SHOWING.test(code.name)) {
      script.remarks.add(`${code.name}() is not run: the model is the one that it was given.`);
    }
  }
}

function noFit(script: Script, values: Code[]) {
  const takesFormula = (code: Code): CallCode[] => {
    const isFormula = (arg: Code) =>
      ("operator" in arg ? arg.operator : "text" in arg ? arg.text : "").includes("~");
    const children = childrenOf(code);
    return code.kind === "call" && children.some(isFormula) ? [code] : children.flatMap(takesFormula);
  };
  const [other] = values.flatMap(takesFormula);
  const names = FITTERS.filter(({ language }) => language === script.language).map(({ name }) => name);
  const way =
    whyNotFitted(other?.name.replace(/^smf\./, "").replace(/^lmer$/, "lm") ?? "") ??
    ` The calls that can be pasted are those of ${anyOf(names)}.`;
  const problem = other
    ? `A call of ${other.name}() cannot be read.`
    : "There is no call here that fits a model.";
  return script.refusal(other ?? { start: 0 }, problem + way);
}

export function findFits(script: Script): Fit[] {
  const { text, language } = script;
  const search = new Search(script);
  const statements = parseScript(text, language);
  let scope: Scope = new Map();
  for (const statement of statements) {
    const { target, value } = statement;
    if (value.kind === "unread") {
      const tokens = tokenize(text.slice(value.start, value.end), language);
      const fitsHere = tokens.some(
        (token, k) => fitterNamed(token.text, language) && tokens[k + 1]?.text === "(",
      );
      if (fitsHere) throw script.fault(value.at, value.problem);
    }
    if ((target ?? value).kind === "unread") {
      script.remarks.add(`Line ${script.lineAt(value.start)} was not understood, and is left out.`);
    }
    const before = search.fits.size;
    search.visit(value, scope);
    if (target?.kind === "name" && search.fits.size === before + 1) {
      [...search.fits.values()][before].name = target.name;
    }
    scope = assigned(scope, statement);
  }
  if (search.fits.size > 0) return [...search.fits.values()];
  throw noFit(
    script,
    statements.map(({ value }) => value),
  );
}
