import { LEVEL } from "../../base/numbers.js";
import { UNASKED_LEVEL } from "../../base/thresholds/verdict.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { UnreadModel } from "../results/model.js";

/** What the analysis asks for, and what of it a partial result still lacks. */
export interface Asked extends Pick<Analysis, "cluster" | "order" | "coordinates"> {
  testToCome?: boolean;
  checksToCome?: boolean;
}

/** The p-values of the test, the checks and the checks of dependence, taken together. */
export interface Combined {
  /** `null` when none of them has run. */
  pValue: number | null;
  rejects: boolean;
  /** `absent`: not run, too short to reach the level, or unable to fail. */
  test: "absent" | "passes" | "rejects";
  /** A sentence, if the number of replicates leaves the verdict in doubt. */
  doubt: string[];
}

/** The replicates that it takes for the test to reach the level, when it is one of so many p-values. */
export const replicatesNeeded = (count: number): number => Math.ceil(count / LEVEL) - 1;

const isLow = (pValue: number) => pValue <= LEVEL + 1e-12;

/**
 * The least of the p-values, times their number. Those still to come count too, so that it can only fall. A mixed
 * model's own groups are checked unasked, so that p-value passes a stricter level and leaves the others as they are.
 */
export function combine({ test, checks, clues, fit }: UnreadModel, asked: Asked): Combined {
  const canFail = clues.saturation !== "whole";
  const own = canFail && test && isLow(test.resolution) ? test.pValue : null;
  const inTimeOrSpace = asked.order ?? asked.coordinates;
  const isUnasked = !!fit.random && !inTimeOrSpace;
  const known = (...pValues: (number | null | undefined)[]) => pValues.filter((p) => typeof p === "number");
  const shared = known(canFail ? checks?.pValue : null, isUnasked ? null : checks?.dependencePValue);
  const unasked = known(isUnasked ? checks?.dependencePValue : null).map((p) => p / UNASKED_LEVEL);
  const others = [...shared, ...unasked];
  const toCome = asked.checksToCome ? 1 + Number(!isUnasked && !!(inTimeOrSpace ?? asked.cluster)) : 0;
  const count = Math.max(1, shared.length + toCome + Number(own !== null || Boolean(asked.testToCome)));
  const ofOthers = Math.min(1, count * Math.min(...others));
  if (!test || own === null) {
    const pValue = others.length > 0 ? ofOthers : null;
    return { pValue, rejects: pValue !== null && isLow(pValue), test: "absent", doubt: [] };
  }

  // No replicate was as extreme, and there are too few to share the level: the true p may be far lower.
  const unresolved = own === test.resolution && !isLow(count * own) && !asked.testToCome;
  const ofTest = unresolved ? own : Math.min(1, count * own);
  const pValue = Math.min(ofTest, ofOthers);
  const error = 2 * count * (test.pValueSe ?? 0);
  let doubt: string[] = [];
  if (unresolved && !isLow(ofOthers)) {
    doubt = [
      `This p is the least that ${test.replicates - test.failed} replicates can give. Use ${replicatesNeeded(count)} or more.`,
    ];
  } else if (!isLow(ofOthers) && Math.abs(ofTest - LEVEL) < error) {
    doubt = ["It is a close call: more replicates could change the verdict."];
  }
  return { pValue, rejects: isLow(pValue), test: isLow(ofTest) ? "rejects" : "passes", doubt };
}
