// Rows and groups on which an effect hangs. One Newton step screens them, and a refit decides.
import { QerdfError } from "../../base/errors.js";
import { figure } from "../../base/numbers.js";
import { INFLUENTIAL_MOVE, MOST_INFLUENCE_REFITS, SCREENED_MOVE } from "../../base/thresholds/effects.js";
import type { Contrast, Effect } from "../../contract/result/effects.js";
import { bindModel } from "../design/bind.js";
import { Frame } from "../design/frame.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreFailure } from "../engine/core.js";
import type { Estimates, EstimatesRequest } from "../engine/estimates.js";
import type { Problem } from "../engine/problem.js";
import type { Averager, Fitted } from "./averages.js";
import { type Answer, answersOf, valueWords } from "./effects.js";
import { errorOf, type Figure } from "./figures.js";
import type { EffectOptions } from "./questions.js";
import type { NamedUnits } from "./units.js";
import { dot } from "./vectors.js";

export interface Fitter extends Averager {
  estimates(problem: Problem, request: EstimatesRequest): Promise<Estimates>;
}

function without({ frame, plan }: PreparedModel, { codes }: NamedUnits, unit: number): PreparedModel {
  const rows = frame.rows.filter((_, i) => (codes ? codes[i] : i) !== unit);
  return bindModel(new Frame(frame.table, rows, { ...frame.origin, pool: frame.pool }), plan);
}

/** The same contrasts as these effects have. Quartiles would move with the rows. */
function sameContrasts(effects: Effect[]): EffectOptions {
  const compare = effects.flatMap(({ column, contrasts, holm }) => {
    if (contrasts.length === 0) return [];
    const [{ from, to }] = contrasts;
    return [[column, holm ? "pairs" : contrasts.length > 1 ? { from } : { from, to }]];
  });
  return {
    compare: Object.fromEntries(compare),
    columns: effects.map(({ column }) => column),
    interactions: [],
  };
}

/** A fit that fails, or a base level that went with the unit, leaves nothing to compare. */
function noAnswers(error: unknown): Answer[] {
  if (error instanceof QerdfError || (error as CoreFailure).code === "cannot-fit") return [];
  throw error;
}

async function answersWithout(
  prepared: PreparedModel,
  units: NamedUnits,
  unit: number,
  effects: Effect[],
  core: Fitter,
) {
  const rest = without(prepared, units, unit);
  const estimates = await core.estimates(rest.problem, { covariance: true });
  if (estimates.fit.status === "not-converged") return [];
  return answersOf({ prepared: rest, estimates }, core, sameContrasts(effects));
}

const inErrorsOf = (of: Figure, change: number): number => Math.abs(change) / (errorOf(of) ?? Infinity);

function cautionOf(name: string, { unit }: Effect, before: Contrast, after: Contrast, move: number): string {
  const [kind, was, is] =
    unit === "count" && before.ratio && after.ratio
      ? ["ratio", before.ratio.value, after.ratio.value]
      : ["difference", before.difference.value, after.difference.value];
  const pair = `${valueWords(before.to)} against ${valueWords(before.from)}`;
  if (after.pValue === null)
    return `Without ${name}, the ${kind} for ${pair} would have no regular estimate.`;
  return `Without ${name}, the ${kind} for ${pair} would be ${figure(is, 3)} and not ${figure(was, 3)}: a move of ${figure(move)} standard errors.`;
}

/** The effects, each with a caution if one row or group moves it. `kinds` are those that the estimates screened. */
export async function withInfluence(
  answers: Answer[],
  fitted: Fitted,
  kinds: NamedUnits[],
  core: Fitter,
): Promise<Effect[]> {
  const alone = answers.filter(({ effect }) => !effect.by);
  const figures = alone.flatMap(({ tested }) => tested);
  const screened = (fitted.estimates.influential ?? []).flatMap((found, kind) =>
    found.map(({ unit, step }) => {
      const moves = figures.map((one) => (one.loadings ? inErrorsOf(one, dot(one.loadings.own, step)) : 0));
      return { units: kinds[kind], unit, move: moves.reduce((most, move) => Math.max(most, move), 0) };
    }),
  );
  const suspects = screened.filter(({ move }) => move >= SCREENED_MOVE).sort((a, b) => b.move - a.move);
  const effects = alone.map(({ effect }) => effect);
  const worst = new Map<Effect, { move: number; caution: string }>();
  for (const { units, unit } of suspects.slice(0, MOST_INFLUENCE_REFITS)) {
    const others = await answersWithout(fitted.prepared, units, unit, effects, core).catch(noAnswers);
    for (const { effect, tested } of alone) {
      const other = others.find((answer) => answer.effect.column === effect.column);
      for (const [k, after] of other?.effect.contrasts.entries() ?? []) {
        const place = effect.contrasts.findIndex(({ from, to }) => from === after.from && to === after.to);
        if (!other || place < 0) continue;
        const [before, move] = [
          effect.contrasts[place],
          inErrorsOf(tested[place], other.tested[k].value - tested[place].value),
        ];
        if (move >= Math.max(INFLUENTIAL_MOVE, worst.get(effect)?.move ?? 0))
          worst.set(effect, { move, caution: cautionOf(units.nameOf(unit), effect, before, after, move) });
      }
    }
  }
  return answers.map(({ effect }) => {
    const caution = [effect.caution, worst.get(effect)?.caution].filter(Boolean).join(" ");
    return caution ? { ...effect, caution } : effect;
  });
}
