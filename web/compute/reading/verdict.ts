// The verdict and the misfit's size. They rest on the p-values, the curve and the findings. A diagnosis can void them.
import { UNTESTED_Z } from "../../base/thresholds/verdict.js";
import type { Reading } from "../../contract/result/reading.js";
import type { CoreShape } from "../engine/core-types.js";
import type { UnreadModel } from "../results/model.js";
import type { Asked, Combined } from "./p-value.js";
import { curveSize, isSharp, misfitSize } from "./size.js";
import { whyThin } from "./thin.js";

export interface Verdict extends Pick<Reading, "verdict" | "size"> {
  /** `null` where the rows are too few to read the curve. */
  shape: CoreShape | null;
  /** Why a misfit need not be mended: it is measured and `tiny`, or only `minor` findings show it. */
  excuse?: "tiny" | "minor";
}

export function judge(model: UnreadModel, { rejects, test }: Combined, asked: Asked): Verdict {
  const { clues, checks } = model;
  const shape = whyThin(model) ? null : clues.shape;
  const departs = !!shape && shape.largestZ >= UNTESTED_Z && curveSize(shape) !== "negligible";
  if (rejects) {
    const findings = checks?.findings.filter(({ minor }) => !minor) ?? [];
    const curveAgrees = test === "passes" || (test === "absent" && !departs);
    if (curveAgrees && findings.length === 0)
      return { verdict: "misfit", size: "negligible", shape, excuse: "minor" };
    const size = shape && misfitSize(shape, findings, clues.rows);
    const isTiny = shape && size === "negligible" && (findings.length > 0 || isSharp(shape));
    return { verdict: "misfit", size, shape, ...(isTiny && { excuse: "tiny" }) };
  }
  if (clues.saturation || !shape) return { verdict: "too-thin", size: null, shape };
  if (test !== "absent" && !asked.testToCome && !asked.checksToCome)
    return { verdict: "no-misfit-found", size: null, shape };
  return { verdict: "untested", size: departs ? curveSize(shape) : null, shape };
}
