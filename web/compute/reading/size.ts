import { SIZE_FROM } from "../../base/thresholds/verdict.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Reading } from "../../contract/result/reading.js";
import type { CoreShape } from "../engine/core-types.js";

type Size = NonNullable<Reading["size"]>;

function sizeOf(relative: number): Size {
  if (relative >= SIZE_FROM.large) return "large";
  if (relative >= SIZE_FROM.moderate) return "moderate";
  return relative >= SIZE_FROM.small ? "small" : "negligible";
}

export const curveSize = ({ departure, scale }: CoreShape): Size => sizeOf(departure / scale);

/** Whether noise is too small to hide a misfit that is more than negligible. */
export const isSharp = ({ noise, scale }: CoreShape): boolean => sizeOf(noise / scale) === "negligible";

/**
 * The curve cannot see errors that cancel between rows, so the findings count too: by how far their remedies move
 * a prediction, or by the root of their gain per row, which is about the typical error in standard deviations.
 * One that changes an effect is at least small. `null` if the only evidence of the misfit has no measure.
 */
export function misfitSize(shape: CoreShape, findings: Finding[], rows: number): Size | null {
  const measured = findings.filter(({ shift, aicGain }) => shift !== null || aicGain !== null);
  const errors = measured.flatMap(({ shift, aicGain }) => [
    shift ?? 0,
    Math.sqrt(Math.max(0, aicGain ?? 0) / rows),
  ]);
  const size = sizeOf(Math.max(shape.departure / shape.scale, ...errors));
  if (size !== "negligible") return size;
  if (measured.length < findings.length) return null;
  return findings.some(({ matters }) => matters) ? "small" : size;
}
