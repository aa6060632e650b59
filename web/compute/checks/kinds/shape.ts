// A numeric variable whose effect is not the line, or the curve, that the model gives it.
import { MOST_SHAPE_COLUMNS, WIDE_RANGE } from "../../../base/thresholds/trials.js";
import type { Edit } from "../../../contract/edits/types.js";
import { formatExpression } from "../../../input/formula/index.js";
import { unwrapped } from "../../../input/formula/syntax.js";
import { findColumn } from "../../design/frame.js";
import { Sample } from "../../design/values/sample.js";
import { fewValues } from "../../results/axes.js";
import { describeCourse, effectAlong } from "../course.js";
import { type Covariate, covariateAxis, covariatesOf } from "../covariates.js";
import { splineOf } from "../splines.js";
import type { Subject } from "../subject.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, FittedRemedy, Remedy, Trial } from "../types.js";
import { describeWorstBin, outcomeNoun } from "../words.js";

/** For a basis of so many columns, a wider one of the same kind that contains it. */
const WIDER: Record<string, (inner: string, columns: number) => [text: string, columns: number]> = {
  ns: (inner, columns) => [`ns(${inner}, ${2 * columns})`, 2 * columns],
  bs: (inner, columns) => [`bs(${inner}, df = ${2 * columns - 2})`, 2 * columns - 2],
  poly: (inner, columns) => [`poly(${inner}, ${columns + 2})`, columns + 2],
};

function numericColumn({ frame }: Subject, { columns }: Covariate): Float64Array | undefined {
  const column = columns.length === 1 ? findColumn(frame.table, columns[0], {}) : undefined;
  return column?.type === "number" ? frame.values(column) : undefined;
}

/** What to try in a variable's place: `undefined` if it has too few values, and `null` if we know nothing wider. */
function curveFor({ expression, label, values }: Covariate): string | null | undefined {
  if (values.length === 1) return splineOf(formatExpression(unwrapped(expression)), values[0]);
  if (expression.kind !== "call" || /knots|degree|intercept/.test(label)) return null;
  const [text, columns] = WIDER[expression.name]?.(formatExpression(expression.args[0]), values.length) ?? [];
  if (!text || !columns || columns > MOST_SHAPE_COLUMNS) return null;
  return values.every((column) => fewValues(column, 2 * columns)) ? undefined : text;
}

function courseOf(subject: Subject, covariate: Covariate, remedy: FittedRemedy): string | undefined {
  const terms = subject.plan.parts.get("mean")?.terms ?? [];
  const sharesColumn = (other: Covariate) => other.columns.some((name) => covariate.columns.includes(name));
  // Elsewhere in the model, the column would have a say in the curve that its own term does not show.
  const isAlone =
    subject.covariates.filter(sharesColumn).length === 1 &&
    terms.every((term) => term.length === 1 || term.every(({ label }) => label !== covariate.label)) &&
    subject.plan.family.parts.every(
      (part) => part === "mean" || part === "dispersion" || !subject.hasTerm(part, covariate),
    );
  const x = numericColumn(subject, covariate);
  const curved = covariatesOf(subject.frame, remedy.prepared.plan).find(sharesColumn);
  return isAlone && x && curved ? describeCourse(effectAlong(x, curved, remedy), covariate.name) : undefined;
}

function trialsOf(subject: Subject, covariate: Covariate, curve: string): Trial[] {
  const { label, name, expression, values } = covariate;
  const replaced = (by: string): Edit[] => [{ kind: "transform", variable: label, by }];
  const isLine = values.length === 1;
  const spline: Remedy = isLine
    ? subject.remedy(replaced(curve), { action: `Use a spline of ${name}`, noun: "A spline" })
    : subject.remedy(replaced(curve), { action: `Use a freer curve of ${name}`, noun: "A freer curve" });
  const [least, most] = new Sample(values[0]).range();
  const logarithm = `log(${label})`;
  const logarithms: Remedy[] =
    expression.kind === "name" && least > 0
      ? [subject.remedy(replaced(logarithm), { action: `Use ${logarithm}`, noun: "Its logarithm" })]
      : [];
  const trial: Trial = {
    kind: "shape",
    columns: covariate.columns,
    name: `the shape of ${name}`,
    ...byTerms(subject, spline),
    remedies: () => [spline, ...logarithms],
    evidence: () => ({ axis: covariateAxis(subject.frame, covariate) }),
    describe(remedy, evidence) {
      const course = remedy && courseOf(subject, covariate, remedy);
      if (course) return `${outcomeNoun(subject.prepared)} ${course}.`;
      const assumed = expression.kind === "name" ? "a straight line" : label;
      return `The effect of ${name} does not follow ${assumed}. ${describeWorstBin(evidence)}`;
    },
  };
  if (logarithms.length === 0 || most < WIDE_RANGE * least) return [trial];
  // A logarithm bends most among the smallest values, where a spline has no knot, so it gets half of the try.
  const withLogarithm = subject.remedy([{ kind: "add", part: "mean", term: logarithm }], {
    action: `Add ${logarithm}`,
    noun: "Its logarithm",
  });
  const { screen, larger } = byTerms(subject, withLogarithm);
  return [trial, { ...trial, screen, larger }].map((half) => ({ ...half, share: 0.5 }));
}

export const shape: CheckKind = {
  name: "shape",
  group: "model",
  aspect: "terms",
  cause: (column) => `The effect of ${column} has the wrong shape`,
  trials(subject, skip) {
    const numeric = subject.covariates.filter(({ factor }) => !factor);
    // One try per column: x + I(x^2) is one shape.
    const firsts = numeric.filter(
      (covariate) => numeric.find(({ columns }) => columns.join() === covariate.columns.join()) === covariate,
    );
    return firsts.flatMap((covariate) => {
      const curve = curveFor(covariate);
      if (curve === null) skip({ count: 1, message: `Not tried: a freer curve than ${covariate.label}.` });
      return curve ? trialsOf(subject, covariate, curve) : [];
    });
  },
};
