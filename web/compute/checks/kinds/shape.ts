// A numeric variable whose effect is not the line, or the curve, that the model gives it.

import { fewValues } from "../../../base/few-values.js";
import { MOST_SHAPE_COLUMNS, SPLINE_COLUMNS, WIDE_RANGE } from "../../../base/thresholds/trials.js";
import { isApplicable } from "../../../contract/edits/edit-model.js";
import type { Edit } from "../../../contract/edits/types.js";
import { formatExpression } from "../../../input/formula/index.js";
import { unwrapped } from "../../../input/formula/syntax.js";
import { findColumn } from "../../design/frame.js";
import { Sample } from "../../design/values/sample.js";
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

/** What to try in a variable's place, narrowest first: none if it has too few values, and `null` if we know nothing wider. */
function curvesFor({ expression, label, values }: Covariate): string[] | null {
  if (values.length === 1) {
    const text = formatExpression(unwrapped(expression));
    return Object.values(SPLINE_COLUMNS).flatMap((columns) => splineOf(text, values[0], columns) ?? []);
  }
  if (expression.kind !== "call" || /knots|degree|intercept/.test(label)) return null;
  const [text, columns] = WIDER[expression.name]?.(formatExpression(expression.args[0]), values.length) ?? [];
  if (!text || !columns || columns > MOST_SHAPE_COLUMNS) return null;
  return values.every((column) => fewValues(column, 2 * columns)) ? [] : [text];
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

/** A curve takes the place of a variable in its main effect alone, since in products it would multiply the parameters. */
function curved(subject: Subject, { term, name, values }: Covariate, curve: string): Remedy {
  const inPlace: Edit = { kind: "replace", part: "mean", term, by: curve };
  const hasMainEffect = isApplicable(subject.plan.model, inPlace, subject.plan.dot);
  return subject.remedy(
    [hasMainEffect ? inPlace : { kind: "add", part: "mean", term: curve }],
    values.length === 1
      ? { action: `Use a spline of ${name}`, noun: "A spline" }
      : { action: `Use a freer curve of ${name}`, noun: "A freer curve" },
  );
}

function trialsOf(subject: Subject, covariate: Covariate, curves: string[]): Trial[] {
  const { label, name, expression, values } = covariate;
  const [narrow, wide] = curves.map((curve) => curved(subject, covariate, curve));
  const [least, most] = new Sample(values[0]).range();
  const logarithm = `log(${label})`;
  const logged = (edit: Edit) =>
    subject.remedy([edit], { action: `Use ${logarithm}`, noun: "Its logarithm" });
  const logarithms =
    expression.kind === "name" && least > 0
      ? [logged({ kind: "transform", variable: label, by: logarithm })]
      : [];
  const trialOf = (tested: Remedy, spline: Remedy): Trial => ({
    kind: "shape",
    columns: covariate.columns,
    name: `the shape of ${name}`,
    ...byTerms(subject, tested),
    remedies: () => [spline, ...logarithms],
    evidence: () => ({ axis: covariateAxis(subject.frame, covariate) }),
    describe(remedy, evidence) {
      const course = remedy && courseOf(subject, covariate, remedy);
      if (course) return `${outcomeNoun(subject.prepared)} ${course}.`;
      const assumed = expression.kind === "name" ? "a straight line" : label;
      return `The effect of ${name} does not follow ${assumed}. ${describeWorstBin(evidence)}`;
    },
  });
  // A logarithm bends most among the smallest values, where a spline has no knot, so it gets a test of its own.
  const isBent = logarithms.length > 0 && most >= WIDE_RANGE * least;
  const usual = [narrow, ...(isBent ? [logged({ kind: "add", part: "mean", term: logarithm })] : [])];
  return [
    ...usual.map((tested) => ({ ...trialOf(tested, narrow), share: 1 / usual.length })),
    ...(wide ? [{ ...trialOf(wide, wide), isLongShot: true }] : []),
  ];
}

export const shape: CheckKind = {
  name: "shape",
  group: "model",
  aspect: "terms",
  cause: (column) => `The effect of ${column} has the wrong shape`,
  trials(subject, skip) {
    const numeric = subject.covariates.filter(({ factor }) => !factor);
    // One try per column, for its freest form: x + I(x^2) is one shape, and so is ns(x, 3) + a:x.
    const freest = numeric.filter((covariate) => {
      const forms = numeric.filter(({ columns }) => columns.join() === covariate.columns.join());
      return (
        forms.reduce((most, form) => (form.values.length > most.values.length ? form : most)) === covariate
      );
    });
    return freest.flatMap((covariate) => {
      const curves = curvesFor(covariate);
      if (!curves) skip({ count: 1, message: `Not tried: a freer curve than ${covariate.label}.` });
      return curves?.length ? trialsOf(subject, covariate, curves) : [];
    });
  },
};
