// The first stage: every trial's test that needs no refit, and what its p-value must be multiplied by.
import { QerdfError } from "../../base/errors.js";
import { LONG_SHOT_LEVEL } from "../../base/thresholds/trials.js";
import type { Checks } from "../../contract/result/checks.js";
import type { CoreFailure } from "../engine/core.js";
import type { Significance } from "../engine/directed-types.js";
import type { Subject } from "./subject.js";
import type { CheckKind, RemoteProbe, Trial } from "./types.js";

export interface Screened {
  trial: Trial;
  group: CheckKind["group"];
  score?: Significance;
  /** The tries of its kind, times the kinds of its group. 0 for a swap, which has no p-value. */
  multiplier: number;
}

const NOTHING_TO_GAIN: Significance = { df: 1, statistic: 0, pValue: 1, dispersedPValue: 1 };

const isTest = ({ screen, larger }: Trial) => !!(screen ?? larger);

/** The cause, without any advice, if a model that was tried is at fault and not the analysis. Anything else is thrown on. */
export function refusalOf(error: unknown): string {
  const { code, message } = error as CoreFailure;
  const isOwn = error instanceof QerdfError ? !/^(cancelled|internal)$/.test(code) : code === "cannot-fit";
  if (!isOwn) throw error;
  return `${message.split(/\.(?: |$)/)[0]}.`;
}

function withMultipliers(screened: Omit<Screened, "multiplier">[]): Screened[] {
  const tests = screened.filter(({ trial }) => isTest(trial));
  const multiplierOf = ({ trial, group }: Omit<Screened, "multiplier">) => {
    const others = tests.filter((other) => other.group === group).map((other) => other.trial);
    const counted = others.filter(({ isLongShot }) => !isLongShot || trial.isLongShot);
    const tries = counted
      .filter(({ kind, isLongShot }) => kind === trial.kind && !isLongShot === !trial.isLongShot)
      .reduce((sum, { share = 1 }) => sum + share, 0);
    const kinds = new Set(counted.map(({ kind }) => kind)).size;
    return (tries * kinds) / (trial.share ?? 1) / (trial.isLongShot ? LONG_SHOT_LEVEL : 1);
  };
  return screened.map((entry) => ({ ...entry, multiplier: isTest(entry.trial) ? multiplierOf(entry) : 0 }));
}

export async function screenTrials(
  subject: Subject,
  probe: RemoteProbe,
  {
    kinds,
    skipped,
    onStep,
  }: { kinds: readonly CheckKind[]; skipped: Checks["skipped"]; onStep(share: number): void },
): Promise<Screened[]> {
  // Supplied predictions have no terms or family of their own that could be wrong here.
  const isSupplied = subject.checked.prepared.problem.source === "supplied";
  const trials = kinds
    .filter(({ group }) => !isSupplied || group !== "model")
    .flatMap((kind) =>
      kind
        .trials(subject, (skip) => skip.count > 0 && skipped.push({ kind: kind.name, ...skip }))
        .map((trial) => ({ trial, group: kind.group })),
    );
  const screened: Omit<Screened, "multiplier">[] = [];
  for (const [index, { trial, group }] of trials.entries()) {
    try {
      const isPromising = (await trial.isPromising?.(probe)) ?? true;
      const score = isPromising ? await trial.screen?.(probe) : NOTHING_TO_GAIN;
      if (score?.df !== 0 && (isPromising || isTest(trial))) screened.push({ trial, group, score });
    } catch (error) {
      const message = `Not tried: ${trial.name}. ${refusalOf(error)}`;
      skipped.push({ kind: trial.kind, count: 1, message });
    }
    onStep((index + 1) / trials.length);
  }
  return withMultipliers(screened);
}
