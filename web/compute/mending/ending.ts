// How a search ends, judged on its last model as that stands in a result.
import { LEVEL } from "../../base/numbers.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Change, Mending } from "../../contract/result/mending.js";
import type { ModelResult } from "../../contract/result/types.js";
import { disclose, type Ending, recommend } from "./recommendation.js";
import type { Searched } from "./search.js";

function stopOf({ reading, test, checks }: ModelResult, serious: Finding[]): Mending["stop"] {
  const { verdict, size } = reading;
  const isRejected = verdict === "misfit" && (test?.pValue ?? 1) <= LEVEL;
  // With no test, the reading gives a size only to a curve that lies far beyond chance.
  const showsOnCurve = isRejected || (verdict === "untested" && size !== null);
  if (verdict === "unreliable" || serious.length > 0 || (showsOnCurve && size !== "negligible"))
    return "no-remedy";
  return showsOnCurve || checks?.findings.length ? "good-enough" : "fits";
}

/** Where no step was taken, the search ends on its first model. */
export function describeMending(
  { first, end = first }: { first: ModelResult; end?: ModelResult },
  { model, steps, ask, obstacles, tried }: Searched,
  changes: Change[],
  analysis: Analysis,
): Mending {
  const left = end.checks?.findings ?? [];
  const serious = left.filter(({ minor, matters }) => !minor && matters);
  const [before, after] = [first, end].map(({ scores }) => scores?.logScore ?? null);
  const isScored = steps.length > 0 && analysis.holdout !== undefined;
  const ending: Ending = {
    model,
    steps: steps.map(({ finding }) => finding),
    stop: ask ? "ask" : stopOf(end, serious),
    ask,
    left,
    bicGain: steps.length > 0 ? (first.fit.bic as number) - (end.fit.bic as number) : 0,
    changes,
    heldOut: isScored ? { before, after } : null,
  };
  return {
    ...ending,
    recommendation: recommend(ending, { end, serious, obstacles, analysis }),
    disclosure: disclose(ending, first, tried),
  };
}
