import type { Kernel } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";
import type { CountCell, Distance, Fit, ModelResult } from "../../contract/result/types.js";
import type { PreparedModel } from "../design/types.js";
import type { CoreCounts, CoreDistance } from "../engine/core-types.js";
import type { CoreOutput } from "../engine/examine.js";
import type { Problem } from "../engine/problem.js";
import { describeByColumn } from "./by-column.js";
import { type Clues, gatherClues } from "./clues.js";
import { describeCurve } from "./curve.js";
import { faultNotes } from "./fault-notes.js";
import { describeFit } from "./fit.js";
import { fitNotes } from "./notes.js";
import { describeGroupEffects } from "./random.js";
import { describeScores } from "./scores.js";
import { orNull, toNumbers } from "./series.js";
import { describeViews, type ViewContext } from "./views.js";

/** A model's result before any replicate, and before it is read. */
export type UnreadModel = Omit<ModelResult, "reading"> & { clues: Clues };

export function describeDistance({ value, from, to, length }: CoreDistance): Distance {
  return { value: orNull(value), from: orNull(from), to: orNull(to), length };
}

function describeCell(
  { from, to, observed, expected }: CoreCounts["cells"][number],
  levels?: string[],
): CountCell {
  const name = (outcome: number) => levels?.[outcome] ?? String(outcome);
  const range = Number.isFinite(to) ? `${name(from)}–${name(to)}` : `${from}+`;
  return { label: from === to ? name(from) : range, from, to: orNull(to), observed, expected };
}

/** As in R, a dispersion parameter takes no degree of freedom. */
function pearsonOf(
  { family }: Problem,
  { pearsonSquares, rows }: CoreCounts,
  { df, coefficients }: Fit,
): number | null {
  if (familyNamed(family).outcome === "ordinal") return null;
  const dispersions = coefficients.filter(
    ({ part, withheld }) => part === "dispersion" && withheld !== "aliased",
  );
  const freedom = rows - (df === null ? 0 : df - dispersions.length);
  return freedom > 0 ? orNull(pearsonSquares / freedom) : null;
}

export function describeModel(
  label: string,
  prepared: PreparedModel,
  found: CoreOutput,
  context: ViewContext & { kernel: Kernel },
): UnreadModel {
  const { problem, outcome, outcomeLevels } = prepared;
  const { model } = prepared.plan;
  const { curve, counts, bandwidthScores: scores } = found;
  const fit = describeFit(prepared, found.fit, counts.rows);
  const clues = gatherClues(prepared, found, context);
  const hasZeros = familyNamed(problem.family).lowest === 0;
  return {
    label,
    family: problem.family,
    link: problem.link,
    formula: model.formula ?? null,
    outcome,
    heldOut: model.heldOut ?? false,
    fit,
    bandwidth: {
      ...found.bandwidth,
      kernel: context.kernel,
      ...(scores && { scores: { h: toNumbers(scores.h), score: toNumbers(scores.score) } }),
    },
    curve: describeCurve(curve),
    l2: describeDistance(found.l2),
    departure: orNull(curve.departure),
    chiSquare: {
      value: orNull(counts.chiSquare),
      cells: counts.cells.map((cell) => describeCell(cell, outcomeLevels)),
    },
    dispersion: {
      pearson: pearsonOf(problem, counts, fit),
      ratio: orNull(counts.dispersionRatio),
      pValue: null,
    },
    zeros: hasZeros ? { observed: counts.observedZeros, expected: counts.expectedZeros, pValue: null } : null,
    mean: { observed: counts.observed / counts.rows, expected: counts.expected / counts.rows },
    scores: found.scores ? describeScores(found.scores, counts.rows) : null,
    bootstrap: null,
    test: null,
    checks: null,
    ...(prepared.random &&
      found.groupEffects && { groupEffects: describeGroupEffects(prepared.random, found.groupEffects) }),
    ...describeViews(found, context),
    ...describeByColumn(prepared, context.against, found.byColumn),
    notes: [
      ...faultNotes(context.table, clues, fit),
      ...prepared.notes,
      ...fitNotes(problem, found, fit, context),
    ],
    clues,
  };
}
