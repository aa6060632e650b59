import { quoted } from "../../base/wording.js";
import { familyNamed } from "../../contract/families.js";
import { type ActualExpected, SPREAD_MEASURE } from "../../contract/result/checks.js";
import { loggedIn } from "../../input/formula/functions.js";
import type { Plan } from "../design/plan.js";
import type { PreparedModel } from "../design/types.js";
import type { BinFigures, Measure } from "../engine/directed-types.js";
import type { Axis } from "./axes.js";

/** The mean outcome: per trial, or per unit of the exposure whose logarithm is the offset. */
export function meanMeasure({ problem }: PreparedModel): Measure {
  const offset = problem.link === "log" ? problem.parts?.mean?.offset : undefined;
  const exposure = problem.trials ?? offset?.map(Math.exp);
  return exposure?.every((value) => value > 0 && value < Infinity)
    ? { kind: "mean", exposure }
    : { kind: "mean" };
}

function exposureName(plan: Plan): string {
  const offsets = plan.parts.get("mean")?.offsets ?? [];
  const logged = offsets.length === 1 ? loggedIn(offsets[0].expression) : undefined;
  return logged?.kind === "name" ? logged.name : "exposure";
}

/** "with low = 1" */
export function outcomeIs({ outcome, outcomeLevels }: PreparedModel, value: number): string {
  const level = outcomeLevels?.[value] ?? String(value);
  return `${outcome} = ${Number.isFinite(Number(level)) ? level : quoted(level)}`;
}

function measureName(model: PreparedModel, measure: Measure): string {
  const { problem, outcome, outcomeLevels } = model;
  if (measure.kind === "spread") return SPREAD_MEASURE;
  if (measure.kind === "share") return `Share with ${outcomeIs(model, measure.outcome)}`;
  if (problem.trials) return "Share of successes";
  if (outcomeLevels?.length === 2) return `Share with ${outcomeIs(model, 1)}`;
  if (familyNamed(problem.family).outcome === "ordinal") return `Mean rank of ${outcome} (lowest = 0)`;
  return `Mean ${outcome}${measure.exposure ? ` per unit of ${exposureName(model.plan)}` : ""}`;
}

interface Tabulation {
  axis: Axis;
  by?: Axis;
  measure: Measure;
  figures: BinFigures[];
  hasRemedy: boolean;
}

export function describeActualExpected(
  model: PreparedModel,
  { axis, by, measure, figures, hasRemedy }: Tabulation,
): ActualExpected {
  const bins = figures.map((bin, index) => ({
    label: axis.labels[index % axis.count],
    x: axis.centres?.[index % axis.count] ?? null,
    group: by?.labels[Math.floor(index / axis.count)] ?? null,
    ...bin,
    remedy: hasRemedy && Number.isFinite(bin.remedy) ? bin.remedy : null,
  }));
  return {
    column: axis.column,
    by: by?.column ?? null,
    measure: measureName(model, measure),
    bins: bins.filter(({ expected, lower, upper }) => Number.isFinite(expected + lower + upper)),
  };
}
