// Two variables of which one changes the other's effect.

import { fewValues } from "../../../base/few-values.js";
import { figure, valueText } from "../../../base/numbers.js";
import { MOST_PAIRS, MOST_PRODUCT_COLUMNS } from "../../../base/thresholds/trials.js";
import { counted, grouped, listed } from "../../../base/wording.js";
import type { Fit } from "../../../contract/result/types.js";
import { type Covariate, covariateAxis, lowAndHigh, plainOf, widthOf } from "../covariates.js";
import type { Subject } from "../subject.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, Trial } from "../types.js";
import { levelText, meanCoefficient, RATIO_OF, stepIn } from "../words.js";

type Pair = [Covariate, Covariate];

/** How many bins it takes to show a covariate. */
function spreadOf({ factor, values }: Covariate): number {
  return factor?.levels.length ?? fewValues(values[0], 30)?.length ?? Number.MAX_VALUE;
}

/** The largest |z| among a variable's coefficients. */
function strengthOf({ coefficients }: Fit, { label, factor, values }: Covariate): number {
  const names = factor?.levels.map((level) => label + level) ?? [
    label,
    ...values.map((_, j) => label + (j + 1)),
  ];
  const own = coefficients.filter(({ part, term }) => part === "mean" && names.includes(term));
  return Math.max(0, ...own.map(({ z }) => Math.abs(z ?? 0)));
}

/** The places at which to state the other's effect: each level, or a low and a high value. */
function placesOf({ label, name, factor, values }: Covariate) {
  if (factor) {
    const where = (level: string) => `${name} is ${levelText(level)}`;
    return factor.levels.map((level, j) => ({
      term: label + level,
      times: Math.min(j, 1),
      text: where(level),
    }));
  }
  return lowAndHigh(values[0]).map((value) => ({
    term: label,
    times: value,
    text: `${label} is ${valueText(value)}`,
  }));
}

/** "A rise of 10 in age multiplies the odds by 1.9 where sex is "m", and by 0.8 where sex is "f"." */
function contrast(subject: Subject, [mover, setting]: Pair, fit: Fit): string | undefined {
  const { plan, prepared } = subject;
  const ratio = RATIO_OF[prepared.problem.link];
  const isPlain = (covariate: Covariate) =>
    subject.covariates.every((other) => other === covariate || other.name !== covariate.name) &&
    plan.family.parts.every(
      (part) => part === "mean" || part === "dispersion" || !subject.hasTerm(part, covariate),
    );
  const isAlone = subject.covariates.every(
    (other) => other === mover || !subject.hasTerm("mean", mover, other),
  );
  const hasFigures = widthOf(mover) === 1 && setting.values.length <= 1 && plan.parts.get("mean")?.intercept;
  if (!ratio || !hasFigures || !isAlone || !isPlain(mover) || plan.family.lowest > 0) return undefined;
  const step = stepIn(mover);
  const main = meanCoefficient(fit, step.term) ?? Number.NaN;
  const effects = placesOf(setting)
    .map(({ term, times, text }) => {
      const extra = times === 0 ? 0 : meanCoefficient(fit, `${step.term}:${term}`, `${term}:${step.term}`);
      return { text, ratio: Math.exp(step.size * (main + times * (extra ?? Number.NaN))) };
    })
    .filter(({ ratio }) => Number.isFinite(ratio))
    .sort((a, b) => b.ratio - a.ratio);
  if (effects.length < 2) return undefined;
  const [most, least] = [effects[0], effects[effects.length - 1]];
  const digits = Math.min(6, Math.max(2, Math.ceil(1.5 - Math.log10(most.ratio / least.ratio - 1))));
  return `A${step.words.slice(1)} multiplies the ${ratio} by ${figure(most.ratio, digits)} where ${most.text}, but by ${figure(least.ratio, digits)} where ${least.text}.`;
}

function trialOf(subject: Subject, pair: Pair): Trial {
  const [a, b] = pair;
  const term = `${a.term}:${b.term}`;
  const product = subject.remedy([{ kind: "add", part: "mean", term }], {
    action: `Add ${term}`,
    noun: "Their interaction",
  });
  const [along, by] = spreadOf(a) >= spreadOf(b) ? [a, b] : [b, a];
  return {
    kind: "interaction",
    columns: [...new Set([...a.columns, ...b.columns])],
    name: `the interaction of ${a.name} and ${b.name}`,
    ...byTerms(subject, product),
    evidence: () => ({
      axis: covariateAxis(subject.frame, along, { bands: 6 }),
      by: covariateAxis(subject.frame, by, { bands: 3, levels: 6 }),
    }),
    describe(remedy) {
      const [mover, setting] = widthOf(along) > 1 && widthOf(by) === 1 ? [by, along] : [along, by];
      const figures = remedy && contrast(subject, [mover, setting], remedy.fit);
      return `The effect of ${mover.name} depends on ${setting.name}.${figures ? ` ${figures}` : ""}`;
    },
  };
}

export const interaction: CheckKind = {
  name: "interaction",
  group: "model",
  aspect: "terms",
  cause: (columns) => `The effects of ${columns} depend on each other`,
  trials(subject, skip) {
    const { covariates, variables, fit } = subject;
    const formsOf = ({ label }: Covariate) => covariates.filter((form) => plainOf(form).label === label);
    const strengths = new Map(
      variables.map((variable) => [
        variable,
        Math.max(...formsOf(variable).map((form) => strengthOf(fit, form))),
      ]),
    );
    const weaker = (pair: Pair) => Math.min(...pair.map((covariate) => strengths.get(covariate) as number));
    const pairs = variables
      .flatMap((a, index) => variables.slice(index + 1).map((b): Pair => [a, b]))
      .filter(
        ([a, b]) => !a.columns.some((name) => b.columns.includes(name)) && !subject.hasTerm("mean", a, b),
      );
    const wide = pairs.filter(([a, b]) => widthOf(a) * widthOf(b) > MOST_PRODUCT_COLUMNS);
    const names = listed(wide.map(([a, b]) => `${a.name} by ${b.name}`));
    skip({
      count: wide.length,
      message: `Not tried: ${names}, with over ${MOST_PRODUCT_COLUMNS} coefficients each.`,
    });
    const narrow = pairs.filter(([a, b]) => widthOf(a) * widthOf(b) <= MOST_PRODUCT_COLUMNS);
    const beyond = narrow.length - MOST_PAIRS;
    if (beyond > 0) narrow.sort((a, b) => weaker(b) - weaker(a));
    const message = `Of ${counted(narrow.length, "pair")} of variables, only the ${grouped(MOST_PAIRS)} among the strongest were tried.`;
    skip({ count: beyond, message });
    return narrow.slice(0, MOST_PAIRS).map((pair) => trialOf(subject, pair));
  },
};
