import { findHints } from "./hints.js";
import { RULES } from "./rules.js";
import { measureShape, type Shape, type UnreadModel } from "./shape.js";
import type { Hint, Reading } from "./types.js";
import { describeSize, describeStretches } from "./where.js";
import { pValueText, whole } from "./words.js";

/** The test's p-value, if it has enough replicates to reach the level. */
function usablePValue({ test }: UnreadModel): number | null {
  return test && test.resolution <= RULES.level ? test.pValue : null;
}

function sizeOf({ departure }: UnreadModel, shape: Shape | null): Reading["size"] {
  if (departure === null || shape === null) return null;
  const relative = departure > 0 ? departure / shape.scale : 0;
  if (relative >= RULES.size.large) return "large";
  if (relative >= RULES.size.moderate) return "moderate";
  return relative >= RULES.size.small ? "small" : "negligible";
}

/** Why finding no misfit would mean nothing here, if that is so. */
function whyThin({ fit, chiSquare, curve }: UnreadModel, shape: Shape | null): string | null {
  if (fit.n < RULES.rows) return `The check needs ${RULES.rows} rows or more, and has ${whole(fit.n)}.`;
  let commonest = 0;
  for (const cell of chiSquare.cells)
    if (cell.from === cell.to) commonest = Math.max(commonest, cell.observed);
  const others = fit.n - commonest;
  if (others < RULES.informativeRows) {
    const rows =
      others === 0 ? "No row differs" : others === 1 ? "Only 1 row differs" : `Only ${others} rows differ`;
    return `${rows} from the commonest outcome; the check needs ${RULES.informativeRows} or more that do.`;
  }
  if (shape === null)
    return `At none of its ${curve.s.length} points does the curve rest on ${RULES.effectiveRows} rows.`;
  if (fit.status === "separation" && shape.scale < 1e-4)
    return "The model predicts its own rows all but perfectly, which leaves nothing to check.";
  return null;
}

function whyUntested({ test }: UnreadModel): string {
  if (!test) return "Run the test to learn whether chance alone could give this curve.";
  const usable = test.replicates - test.failed;
  return `The test needs ${Math.ceil(1 / RULES.level) - 1} usable replicates or more, and has ${usable}.`;
}

function caveats({ fit, notes }: UnreadModel): string[] {
  const sentences: string[] = [];
  if (fit.status === "separation")
    sentences.push("Some rows are predicted perfectly (separation), and the check says nothing about those.");
  if (fit.status === "given" || fit.status === "supplied")
    sentences.push(
      "The model was not fitted here. The check is exact for held-out rows, and lenient for rows it was fitted to.",
    );
  if (notes.some(({ code }) => code === "no-continuous-covariate"))
    sentences.push("With no continuous covariate the curve checks only a few probabilities.");
  return sentences;
}

function misfitHeadline(pValue: number, size: Reading["size"], hints: Hint[]): string {
  const p = pValueText(pValue);
  if (size === null) return `Misfit detected (${p}), with too few rows to measure it.`;
  if (size !== "negligible") return `A ${size} misfit is detected (${p}).`;
  return hints.length > 0
    ? `Misfit detected (${p}), though the curve barely shows it.`
    : `Misfit detected (${p}), but it is tiny on the curve.`;
}

/** Puts a model's check into words. It never calls a model right: a check can only fail to find fault. */
export function readModel(model: UnreadModel): Reading {
  if (model.fit.status === "not-converged") {
    return {
      verdict: "unreliable",
      size: null,
      headline: "No verdict: the fit did not converge.",
      details: [
        "The curve belongs to the last step of the search, not to the best fit. Try fewer terms, a simpler family or other starting values.",
      ],
      hints: [],
    };
  }
  const pValue = usablePValue(model);
  const tested = pValue !== null;
  const shape = measureShape(model, tested);
  const thin = whyThin(model, shape);
  const size = thin ? null : sizeOf(model, shape);
  const measured = shape && size ? [describeSize(model, shape)] : [];
  const stretches = shape && size ? describeStretches(shape, tested) : [];

  if (tested && pValue <= RULES.level) {
    const hints = findHints(model, shape, size, tested);
    const details = [...measured, ...stretches];
    if (thin) details.push(thin);
    if (size === "negligible" && hints.length === 0)
      details.push(
        `With ${whole(model.fit.n)} rows the test can detect a misfit too small to matter. Judge by its size, and by what the model is for.`,
      );
    const headline = misfitHeadline(pValue, size, hints);
    return { verdict: "misfit", size, headline, details: [...details, ...caveats(model)], hints };
  }
  if (thin || !shape) {
    const headline = `The data are too thin to tell${tested ? ` (${pValueText(pValue)})` : ""}.`;
    return { verdict: "too-thin", size, headline, details: [thin ?? "", ...caveats(model)], hints: [] };
  }
  if (tested) {
    const limit = "This does not show that the model is right: a wrong link or a missing term can pass.";
    return {
      verdict: "no-misfit-found",
      size,
      headline: `No misfit found (${pValueText(pValue)}).`,
      details: [...measured, ...stretches, limit, ...caveats(model)],
      hints: [],
    };
  }
  const plain = shape.largestZ >= RULES.untestedZ && size !== "negligible";
  return {
    verdict: "untested",
    size,
    headline: plain
      ? `Not tested, but the curve shows a ${size} departure.`
      : "Not tested. The curve shows no clear departure.",
    details: [...measured, ...stretches, whyUntested(model), ...caveats(model)],
    hints: plain ? findHints(model, shape, size, tested) : [],
  };
}
