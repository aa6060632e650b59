import type { Analysis } from "../../../contract/analysis/types.js";
import type { ModelResult } from "../../../contract/result/types.js";

export function isProvisional({ test }: ModelResult, asked = 0): boolean {
  return !!test && test.replicates < asked;
}

/** Whether the verdict waits on work that was asked for and has not been done. */
export function isAwaited(model: ModelResult, { test, checks }: Analysis): boolean {
  const lacksTest = (model.test?.replicates ?? 0) < (test ?? 0);
  return model.reading.verdict === "untested" && (lacksTest || (!!checks && !model.checks));
}
