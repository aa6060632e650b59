import { QerdfError } from "../../base/errors.js";
import type { AssessOptions } from "../../contract/result/types.js";
import type { CoreFailure } from "../engine/core.js";
import type { TaskOptions } from "../engine/pool.js";
import { coreCount } from "../engine/thread.js";

const MOST_WORKERS = 64;

export type Scheduling = Pick<TaskOptions, "signal" | "workers">;

/** Runs work that uses the pool. Whatever fails in it comes out as an error, and stops the rest. */
export async function scheduled<Value>(
  { signal, workers = Math.min(coreCount(), MOST_WORKERS) }: Pick<AssessOptions, "signal" | "workers">,
  work: (scheduling: Scheduling) => Promise<Value>,
): Promise<Value> {
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS) {
    throw new QerdfError(
      "bad-analysis",
      `workers must be a whole number from 1 to ${MOST_WORKERS}, not ${workers}.`,
    );
  }
  const controller = new AbortController();
  globalThis.process?.getBuiltinModule?.("node:events").setMaxListeners(0, controller.signal);
  const abort = () => controller.abort();
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    return await work({ signal: controller.signal, workers });
  } catch (error) {
    abort();
    const failure = error as Partial<CoreFailure> | undefined;
    throw error instanceof Error || !failure?.code
      ? error
      : new QerdfError(failure.code, failure.message ?? "");
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}
