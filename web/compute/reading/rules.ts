/** Every threshold of the reading. docs/reading.md explains them, and changes with them. */
export const RULES = {
  /** A p-value at or below this is a detection. */
  level: 0.05,
  /** The curve is read only where it rests on this many rows, and their count has that variance, n p (1 - p). */
  effectiveRows: 20,
  countVariance: 5,
  /** Too thin: fewer rows than this, or fewer outside the commonest outcome than that. */
  rows: 50,
  informativeRows: 20,
  /** Where each size begins, as the departure over the curve's mean distance from the nearer of 0 and 1. */
  size: { small: 0.04, moderate: 0.12, large: 0.3 },
  /** With no test, a gap counts from this many standard deviations. */
  untestedZ: 4,
  /** A stretch outside the envelope is named if it holds this share of the curve. */
  stretchShare: 0.03,
  /** The curve is on one side when its net gap is this share of its absolute gap. */
  oneSided: 0.8,
  /** The curve is tilted when a straight line through the middle explains this share of its squared gap. */
  tilted: 0.4,
  /** A ratio of observed to expected is worth a hint from this far from 1, either way. */
  ratio: { mean: 1.05, spread: 1.1, untestedSpread: 1.5, count: 1.02 },
} as const;
