import { UNTESTED_Z } from "../../base/thresholds/verdict.js";
import type { Hint, Reading } from "../../contract/result/reading.js";
import type { CoreShape } from "../engine/core-types.js";
import type { UnreadModel } from "../results/model.js";
import { aspectsOf, uncheckable, withoutPasses } from "./aspects.js";
import { inSampleHint, seemsFittedToTheseRows } from "./hints/calibration.js";
import { faultHint } from "./hints/faults.js";
import { findHints } from "./hints/index.js";
import { describeDeparture, readMisfit, type Words } from "./misfit.js";
import { blindSpots, type Obstacle, whyThin, whyUnreliable } from "./obstacles.js";
import { type Asked, type Combined, combine, inBrackets, replicatesNeeded } from "./p-value.js";
import { curveSize } from "./size.js";
import { inPoints, leavesEnvelope } from "./where.js";

/** A fault of the data is worth naming under any verdict. */
const faultsOf = (model: UnreadModel) => [faultHint(model)].filter((hint) => hint !== null);

const isToCome = (asked: Asked) => asked.testToCome || asked.checksToCome;

function readThin(model: UnreadModel, { pValue }: Combined, why: string): Words {
  const headline = `The data are too thin to tell${inBrackets(pValue)}.`;
  return { verdict: "too-thin", size: null, headline, details: [why], hints: faultsOf(model) };
}

/** The note on saturation gives the cause and the way out. */
function readSaturated(): Words {
  const headline = "The check cannot fail: the model is saturated.";
  const details = ["It has parameters enough to match any such data, so a match shows nothing."];
  return { verdict: "too-thin", size: null, headline, details, hints: [] };
}

function readPass(model: UnreadModel, shape: CoreShape, { pValue, doubt }: Combined): Words {
  const details = [
    `This does not show that the model is right: a misfit under about ${inPoints(shape.noise)} can hide.`,
    ...(leavesEnvelope(model, shape, true)
      ? ["A right model's curve, too, leaves its envelope here and there."]
      : []),
    ...doubt,
    ...blindSpots(model),
  ];
  const headline = `No misfit found${inBrackets(pValue)}.`;
  return { verdict: "no-misfit-found", size: null, headline, details, hints: faultsOf(model) };
}

function whyUntested({ test }: UnreadModel, asked: Asked): string[] {
  if (isToCome(asked)) return [];
  if (!test) return ["Run the test to learn whether chance alone could give this curve."];
  return [
    `The test needs ${replicatesNeeded(1)} usable replicates or more, and has ${test.replicates - test.failed}.`,
  ];
}

function readUntested(model: UnreadModel, shape: CoreShape, { pValue }: Combined, asked: Asked): Words {
  const size = curveSize(shape);
  const state = isToCome(asked) ? "Still checking" : "Not tested";
  const why = whyUntested(model, asked);
  if (shape.largestZ >= UNTESTED_Z && size !== "negligible") {
    const { before, after } = findHints(model, asked, true);
    return {
      verdict: "untested",
      size,
      headline: `${state}, but the curve shows a ${size} departure.`,
      details: [...describeDeparture(model, shape, false), ...why],
      hints: seemsFittedToTheseRows(model) ? [inSampleHint(model)] : [...before, ...after],
    };
  }
  const known =
    pValue === null
      ? "The curve alone is not conclusive"
      : `The directed checks found no misfit${inBrackets(pValue)}`;
  return {
    verdict: "untested",
    size: null,
    headline: isToCome(asked) ? `${state}.` : `${state}. ${known}.`,
    details: [`Chance alone moves the curve by about ${inPoints(shape.noise)}.`, ...why],
    hints: faultsOf(model),
  };
}

function wordsFor(model: UnreadModel, combined: Combined, asked: Asked): Words {
  if (combined.rejects) return readMisfit(model, combined, asked);
  const { shape, saturation } = model.clues;
  if (saturation) return readSaturated();
  const thin = whyThin(model);
  if (thin !== null || !shape) return readThin(model, combined, thin as string);
  if (combined.test === "absent" || isToCome(asked)) return readUntested(model, shape, combined, asked);
  return readPass(model, shape, combined);
}

function obstacleTo(model: UnreadModel, { rejects }: Combined): Obstacle | null {
  const obstacle = whyUnreliable(model);
  if (obstacle || !rejects || faultHint(model) || !seemsFittedToTheseRows(model)) return obstacle;
  const headline = "No verdict: the predictions seem to have been fitted to these rows.";
  return { headline, details: [], hints: [inSampleHint(model)] };
}

const published = ({ code, message, tryFamily }: Hint): Hint => ({
  code,
  message,
  ...(tryFamily && { tryFamily }),
});

/** Puts a model's check into words. It never calls a model right: a check can only fail to find fault. */
export function readModel(model: UnreadModel, asked: Asked = {}): Reading {
  const combined = combine(model, asked);
  const obstacle = obstacleTo(model, combined);
  if (obstacle) {
    const hints = obstacle.hints.map(published);
    return { verdict: "unreliable", size: null, pValue: null, aspects: uncheckable(), ...obstacle, hints };
  }
  const words = wordsFor(model, combined, asked);
  const aspects = aspectsOf(model, combined, asked);
  return {
    ...words,
    hints: words.hints.map(published),
    pValue: combined.pValue,
    aspects: model.clues.saturation || whyThin(model) ? withoutPasses(aspects) : aspects,
  };
}
