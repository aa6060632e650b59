import type { ModelResult, ProbabilityPlots, Residuals } from "../../contract/result/types.js";
import type { CorePlots, CoreResiduals } from "../engine/core-types.js";
import type { CoreOutput } from "../engine/examine.js";
import type { Problem } from "../engine/problem.js";
import type { AgainstColumn } from "./against.js";
import type { UsedRows } from "./notes.js";
import { toNumbers, toSeries } from "./series.js";

export interface ViewContext extends UsedRows {
  against: AgainstColumn[];
  seed: number;
}

function describePlots(plots: CorePlots, seed: number): ProbabilityPlots {
  return {
    p: toNumbers(plots.p),
    coxSnell: toNumbers(plots.coxSnell),
    pearson: toNumbers(plots.pearson),
    deviance: plots.deviance.length > 0 ? toNumbers(plots.deviance) : null,
    randomizedQuantile: toNumbers(plots.randomizedQuantile),
    seed,
  };
}

/** The part of a model's residuals that the core computes. */
export type ResidualSeries = Pick<Residuals, keyof CoreResiduals>;

/** Uses up the core's arrays. */
export function residualSeries(residuals: CoreResiduals): ResidualSeries {
  const series = {
    fitted: toNumbers(residuals.fitted),
    coxSnell: toNumbers(residuals.coxSnell),
    pearson: toSeries(residuals.pearson),
    deviance: residuals.deviance.length > 0 ? toSeries(residuals.deviance) : null,
    randomizedQuantile: toSeries(residuals.randomizedQuantile),
    dpit: toNumbers(residuals.dpit),
    dpitNormal: toSeries(residuals.dpitNormal),
  };
  // Where the engine allows, they are freed now, and not at some collection after the next fit.
  for (const { buffer } of Object.values(residuals))
    (buffer as { transfer?(bytes: number): unknown }).transfer?.(0);
  return series;
}

export function describeResiduals(problem: Problem, series: ResidualSeries, context: ViewContext): Residuals {
  const { rows, table } = context;
  const line = new Array<number>(rows.length);
  for (let i = 0; i < rows.length; i++) line[i] = table.lines[rows[i]];
  return {
    line,
    ...(problem.frequency && { frequency: toNumbers(problem.frequency) }),
    y: toNumbers(problem.y),
    ...series,
    against: context.against.map(({ column, values }) => ({ column, values: values() })),
    seed: context.seed,
  };
}

/** The companion views that were asked for. */
export function describeViews(
  { sensitivity, pp, ordered }: CoreOutput,
  context: ViewContext,
): Pick<ModelResult, "sensitivity" | "pp" | "ordered"> {
  return {
    ...(sensitivity && {
      sensitivity: sensitivity.map(({ bandwidth, u }) => ({ bandwidth, u: toSeries(u) })),
    }),
    ...(pp && { pp: describePlots(pp, context.seed) }),
    ...(ordered.length > 0 && {
      ordered: ordered.map(({ fitted, observed }, index) => ({
        column: context.against[index].column,
        fitted: toNumbers(fitted),
        observed: toNumbers(observed),
      })),
    }),
  };
}
