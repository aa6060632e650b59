import { figure, pValueText } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { Reading } from "../../contract/result/reading.js";
import type { UnreadModel } from "../results/model.js";
import { findHints } from "./hints.js";
import { RULES } from "./rules.js";
import { measureShape, type Shape } from "./shape.js";
import { describeNoise, describeSize, describeStretches } from "./where.js";

type Size = NonNullable<Reading["size"]>;

/** A test with enough replicates to reach the level. */
interface Finding {
  pValue: number;
  /** "p = 0.12". */
  text: string;
  /** A sentence, if other replicates could well give the other verdict. */
  doubt: string[];
}

function findingOf({ test }: UnreadModel): Finding | null {
  if (!test || test.pValue === null || test.resolution > RULES.level) return null;
  const { pValue, pValueSe } = test;
  const close = pValueSe !== null && Math.abs(pValue - RULES.level) < 2 * pValueSe;
  const doubt = close
    ? [
        `The p-value is within its simulation error (± ${figure(2 * pValueSe, 1)}) of ${RULES.level}: more replicates could change the verdict.`,
      ]
    : [];
  return { pValue, text: pValueText(pValue), doubt };
}

function sizeOf({ departure }: UnreadModel, shape: Shape): Size {
  const relative = Math.min(departure ?? 0, shape.departure) / shape.scale;
  if (relative >= RULES.size.large) return "large";
  if (relative >= RULES.size.moderate) return "moderate";
  return relative >= RULES.size.small ? "small" : "negligible";
}

/** Why these rows are too few to show a misfit, if they are. */
function whyFewRows({ fit, chiSquare }: UnreadModel): string | null {
  if (fit.n < RULES.rows) return `The check needs ${RULES.rows} rows or more, and has ${grouped(fit.n)}.`;
  let commonest = 0;
  for (const cell of chiSquare.cells)
    if (cell.from === cell.to) commonest = Math.max(commonest, cell.observed);
  const others = fit.n - commonest;
  if (others < RULES.informativeRows) {
    const rows =
      others === 0 ? "No row differs" : others === 1 ? "Only 1 row differs" : `Only ${others} rows differ`;
    return `${rows} from the commonest outcome; the check needs ${RULES.informativeRows} or more that do.`;
  }
  return null;
}

function whyNoCurve({ fit }: UnreadModel): string {
  return fit.status === "separation"
    ? "The model predicts its own rows all but perfectly (separation), which leaves nothing to check."
    : "The curve nowhere rests on enough rows. A wider bandwidth, or other points s, may help.";
}

function whyUntested({ test }: UnreadModel): string {
  if (!test) return "Run the test to learn whether chance alone could give this curve.";
  const usable = test.replicates - test.failed;
  return `The test needs ${Math.ceil(1 / RULES.level) - 1} usable replicates or more, and has ${usable}.`;
}

/** What a check that found nothing could not have seen. */
function blindSpots({ fit, notes }: UnreadModel): string[] {
  const sentences: string[] = [];
  if (fit.status === "separation")
    sentences.push("Some rows are predicted perfectly (separation), and the check says nothing about those.");
  if (fit.status === "given" || fit.status === "supplied")
    sentences.push(
      "If the model was fitted to these same rows, the check is lenient. Held-out rows are a harder test.",
    );
  if (notes.some(({ code }) => code === "no-continuous-covariate"))
    sentences.push("With no continuous covariate, the curve checks only a few probabilities.");
  return sentences;
}

function readThin(model: UnreadModel, finding: Finding | null, why: string): Reading {
  if (!finding || finding.pValue > RULES.level) {
    const headline = `The data are too thin to tell${finding ? ` (${finding.text})` : ""}.`;
    return { verdict: "too-thin", size: null, headline, details: [why], hints: [] };
  }
  return {
    verdict: "misfit",
    size: null,
    headline: `Misfit detected (${finding.text}), with too few rows to measure it.`,
    details: [why, ...finding.doubt],
    hints: findHints(model, null, null, true),
  };
}

function readMisfit(model: UnreadModel, shape: Shape, { text, doubt }: Finding): Reading {
  const size = sizeOf(model, shape);
  const hints = findHints(model, shape, size, true);
  const details = [describeSize(model, shape), describeStretches(model, shape, true, true), ...doubt];
  let headline = `A ${size} misfit is detected (${text}).`;
  if (size === "negligible" && hints.length === 0) {
    headline = `Misfit detected (${text}), but it is tiny on the curve.`;
    details.push(
      `With ${grouped(model.fit.n)} rows the test can detect a misfit too small to matter. Judge by its size, and by what the model is for.`,
    );
  } else if (size === "negligible") {
    headline = `Misfit detected (${text}), though the curve barely shows it.`;
    details.push(
      "The test sees more than this curve: it looks at three bandwidths, at the whole distribution and at the spread.",
    );
  }
  return { verdict: "misfit", size, headline, details, hints };
}

function readPass(model: UnreadModel, shape: Shape, { text, doubt }: Finding): Reading {
  const limit = "This does not show that the model is right: a wrong link or a missing term can pass.";
  return {
    verdict: "no-misfit-found",
    size: null,
    headline: `No misfit found (${text}).`,
    details: [
      describeStretches(model, shape, true, false),
      describeNoise(shape),
      ...doubt,
      limit,
      ...blindSpots(model),
    ],
    hints: [],
  };
}

function readUntested(model: UnreadModel, shape: Shape): Reading {
  const size = sizeOf(model, shape);
  if (shape.largestZ >= RULES.untestedZ && size !== "negligible") {
    return {
      verdict: "untested",
      size,
      headline: `Not tested, but the curve shows a ${size} departure.`,
      details: [describeSize(model, shape), describeStretches(model, shape, false, true), whyUntested(model)],
      hints: findHints(model, shape, size, false),
    };
  }
  return {
    verdict: "untested",
    size: null,
    headline: "Not tested. The curve alone is not conclusive.",
    details: [
      describeStretches(model, shape, false, false),
      describeNoise(shape),
      whyUntested(model),
      ...blindSpots(model),
    ],
    hints: [],
  };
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
  const finding = findingOf(model);
  const fewRows = whyFewRows(model);
  const shape = fewRows ? null : measureShape(model, finding !== null);
  if (!shape) return readThin(model, finding, fewRows ?? whyNoCurve(model));
  if (!finding) return readUntested(model, shape);
  return (finding.pValue <= RULES.level ? readMisfit : readPass)(model, shape, finding);
}
