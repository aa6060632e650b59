import { CLEAR_AIC_GAIN, WIDEST_LOG_EXPOSURE } from "../../base/thresholds/diagnoses.js";
import { NEARLY_SATURATED } from "../../base/thresholds/verdict.js";
import { NAMED } from "../../base/wording.js";
import { clustersOf } from "../design/clusters.js";
import { INTERCEPT } from "../design/design.js";
import { nameLines } from "../design/frame.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreFaults, CoreShape } from "../engine/core-types.js";
import type { CoreOutput } from "../engine/examine.js";
import type { Problem } from "../engine/problem.js";
import { bareOffset, type FormulaFacts, formulaFacts } from "./formula-facts.js";
import { isConstantWithin, shortGroups } from "./group-clues.js";
import type { UsedRows } from "./notes.js";

/** What the reading needs of a model, and the result does not show. */
export interface Clues {
  /** The rows checked, each counted by its frequency, and the sum of their variances. */
  rows: number;
  variance: number;
  shape: CoreShape | null;
  formula: FormulaFacts;
  /** `where` names all their lines; the first few have their outcome, and the mean that a fit without them gives. */
  outliers: { where: string; count: number; y: string[]; means: number[]; restDispersion: number } | null;
  ceiling: CoreFaults["ceiling"];
  zerosOverSpread: CoreFaults["zerosOverSpread"];
  /** The `frequency` column, if it behaves as sampling weights. */
  weights: string | null;
  saturation: "whole" | "nearly" | null;
  /** `wrecks`: it spans so much that the fit means nothing. `aicGain` is that of taking its logarithm. */
  unloggedOffset: { label: string; wrecks: boolean; aicGain: number | null } | null;
  /** A grouping within whose groups the outcome never varies. */
  constantWithin: string | null;
  /** A grouping whose groups' sizes go with their outcomes. */
  dropout: { group: string; shortOnes: "higher" | "lower" } | null;
}

function outliersOf(
  { problem, outcomeLevels }: PreparedModel,
  { outliers }: CoreFaults,
  used: UsedRows,
): Clues["outliers"] {
  if (!outliers) return null;
  const named = outliers.rows.slice(0, NAMED).sort((a, b) => a.row - b.row);
  return {
    where: nameLines(
      used.table,
      named.map(({ row }) => used.rows[row]),
      outliers.rows.length,
    ),
    count: outliers.rows.length,
    y: named.map(({ row }) => outcomeLevels?.[problem.y[row]] ?? String(problem.y[row])),
    means: named.map(({ mean }) => mean),
    restDispersion: outliers.restDispersion,
  };
}

function saturationOf({ source }: Problem, { fit, faults, counts }: CoreOutput): Clues["saturation"] {
  if (source !== "fitted") return null;
  if (fit.df >= faults.freeFigures) return "whole";
  return fit.df >= NEARLY_SATURATED * counts.rows ? "nearly" : null;
}

function unloggedOffsetOf(
  problem: Problem,
  found: CoreOutput,
  formula: FormulaFacts,
): Clues["unloggedOffset"] {
  const label = bareOffset(formula);
  const offset = problem.parts?.mean?.offset;
  if (label === undefined || !offset || !(problem.link === "log" || problem.link === "cloglog")) return null;
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of offset) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
  const gain =
    formula.offsets.length === 1 ? 2 * ((found.loggedOffsetLogLik ?? NaN) - found.fit.logLik) : NaN;
  const wrecks =
    highest - lowest > WIDEST_LOG_EXPOSURE && highest > WIDEST_LOG_EXPOSURE && !(gain < CLEAR_AIC_GAIN);
  return wrecks || gain >= CLEAR_AIC_GAIN
    ? { label, wrecks, aicGain: Number.isFinite(gain) ? gain : null }
    : null;
}

function constantWithinOf({ problem, frame }: PreparedModel, cluster?: string): string | null {
  if (problem.source !== "fitted") return null;
  const named = cluster === undefined ? [] : [clustersOf(frame, cluster)];
  const groupings = [
    ...(problem.random ?? []).filter(({ positions }) => !positions),
    ...named.map(({ label, codes, levels }) => ({ name: label, codes, groups: levels.length })),
  ];
  return groupings.find(({ codes, groups }) => isConstantWithin(problem, codes, groups))?.name ?? null;
}

function dropoutOf({ problem, random = [] }: PreparedModel, { modes }: CoreOutput): Clues["dropout"] {
  if (problem.source !== "fitted") return null;
  const effects = random.flatMap(({ group, terms }, t) =>
    terms.map((term) => ({ group, term, of: problem.random?.[t] })),
  );
  for (const [i, { group, term, of }] of effects.entries()) {
    const shortOnes = term === INTERCEPT && of && !of.positions && shortGroups(problem, of.codes, modes[i]);
    if (shortOnes) return { group, shortOnes };
  }
  return null;
}

export function gatherClues(
  prepared: PreparedModel,
  found: CoreOutput,
  used: UsedRows & { cluster?: string },
): Clues {
  const { faults, counts, curve } = found;
  const formula = formulaFacts(prepared.plan);
  return {
    rows: counts.rows,
    variance: counts.variance,
    shape: curve.shape,
    formula,
    outliers: outliersOf(prepared, faults, used),
    ceiling: faults.ceiling,
    zerosOverSpread: faults.zerosOverSpread,
    weights: faults.samplingWeights ? (prepared.plan.model.frequency ?? null) : null,
    saturation: saturationOf(prepared.problem, found),
    unloggedOffset: unloggedOffsetOf(prepared.problem, found, formula),
    constantWithin: constantWithinOf(prepared, used.cluster),
    dropout: dropoutOf(prepared, found),
  };
}
