import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { setting } from "../../base/settings.js";
import { grouped } from "../../base/wording.js";
import { linesOf } from "../../input/script/parse.js";
import { asTyped, type Language, tokenize } from "../../input/script/tokens.js";
import { parseAnalysis } from "../analysis/parse.js";
import type { Analysis } from "../analysis/types.js";
import { labelInSentence } from "../families.js";
import { type Fit, findFits } from "./find-fits.js";
import { fitterNamed } from "./fitters.js";
import { readModel } from "./read-model.js";
import { accountForRest, readErrors, readSubset } from "./read-settings.js";
import { Reading } from "./reading.js";
import { Script, tooInvolved } from "./script.js";

export interface InterpretedCall {
  analysis: Analysis;
  /** How each call was understood, and then what was respelt, followed or left out. */
  remarks: string[];
}

function languageOf(text: string): Language {
  const isPython = /^(sm|smf|statsmodels)\.|\.(from_formula|fit|fit_regularized)$|^import$/;
  const tokens = tokenize(text, "R");
  const isSign = ({ kind, text: name }: (typeof tokens)[number], k: number) => {
    if (kind !== "name") return false;
    const isCalled = tokens[k + 1]?.text === "(";
    if (name === "import" || name.endsWith("fit"))
      return name === "import" ? !isCalled : isCalled && isPython.test(name);
    // `logit("y ~ x", df)`, which R lacks.
    const isImported =
      isCalled && !fitterNamed(name, "R") && fitterNamed(name, "Python") && tokens[k + 2]?.text.includes("~");
    return isPython.test(name) || isImported;
  };
  return tokens.some(isSign) ? "Python" : "R";
}

/** Whether text is code that fits a model, such as `glm(y ~ x, poisson)`, and not a formula alone. */
export function isCall(text: string): boolean {
  const lines = linesOf(tokenize(asTyped(text), "R"));
  const outer = lines[0]?.outer
    .map((k) => lines[0].tokens[k])
    .find(({ kind, text }) => kind === "symbol" && /^(~|=|<-)$/.test(text));
  if (outer?.text === "~") return false;
  return lines.some(({ tokens, outer }) =>
    tokens.some(({ kind, text }, k) => {
      const isFitter =
        kind === "name" && tokens[k + 1]?.text === "(" && (fitterNamed(text, "R") || /^smf?\./.test(text));
      return isFitter || (kind !== "name" && text.includes("~") && !outer.includes(k));
    }),
  );
}

function readFit(script: Script, fit: Fit) {
  const reading = new Reading(script, fit);
  const model = readModel(reading);
  const subset = readSubset(reading, model);
  const settings = { ...(subset && { subset }), ...readErrors(reading) };
  reading.remarkOnSpellings();
  accountForRest(reading);
  const keys = Object.entries({ ...model, family: labelInSentence(model.family), ...settings }).map(
    ([key, value]) => `${setting(key as keyof typeof settings)} ${value}`,
  );
  return { fit, model, settings, summary: `Read ${fit.fitter.name}() as: ${keys.join("; ")}.` };
}

function readFits(script: Script) {
  try {
    return findFits(script).map((fit) => readFit(script, fit));
  } catch (error) {
    // The stack overflows at a depth that each engine sets.
    throw /^(Range|Internal)Error$/.test((error as Error).name) ? tooInvolved() : error;
  }
}

/**
 * The analysis of a call of R or statsmodels as it stands in a script, with how it was understood. It is parsed, never
 * run. Earlier lines may set its formula, its family, its rows and its columns, and several calls give several models.
 * An argument that would change the fit, and cannot be honoured, is a QerdfError that names it.
 */
export function interpretCall(text: string): InterpretedCall {
  if (typeof text !== "string") throw new QerdfError("bad-analysis", "A call is text.", { field: "call" });
  if (text.length > LIMITS.formulaLength) {
    const message = `A call may have at most ${grouped(LIMITS.formulaLength)} characters.`;
    throw new QerdfError("limit", message, { field: "call" });
  }
  const code = asTyped(text);
  const script = new Script(code, languageOf(code));
  const fits = readFits(script);
  const [{ settings }] = fits;
  const other = fits.find((each) => JSON.stringify(each.settings) !== JSON.stringify(settings));
  if (other) {
    const message = `The call on line ${script.lineAt(other.fit.call.start)} has other rows or other standard errors than the first, and the models of one analysis share both. Paste it on its own.`;
    throw script.refusal(other.fit.call, message);
  }
  const models = fits.map(({ fit, model }) =>
    fits.length > 1 && fit.name ? { ...model, label: fit.name } : model,
  );
  return {
    analysis: parseAnalysis({ models, ...settings }),
    remarks: [...fits.map(({ summary }) => summary), ...script.remarks],
  };
}

/** The analysis of `interpretCall`, without its remarks. */
export function readCall(text: string): Analysis {
  return interpretCall(text).analysis;
}
