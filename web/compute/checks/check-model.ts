import { QerdfError } from "../../base/errors.js";
import { SHORT_OF_GIVEN } from "../../base/thresholds/trials.js";
import type { Model } from "../../contract/analysis/types.js";
import type { Checks } from "../../contract/result/checks.js";
import { bindModel } from "../design/bind.js";
import { planModel } from "../design/plan.js";
import type { CoreFit } from "../engine/core-types.js";
import { describeFit } from "../results/fit.js";
import { startedNearby } from "./nearby.js";
import { runChecks } from "./run-checks.js";
import { refusalOf } from "./screen.js";
import { standInFor } from "./stand-in.js";
import { type Checked, Subject } from "./subject.js";
import type { RemoteProbe } from "./types.js";

export type { RemoteProbe };

function unchecked(why: string): Checks {
  const skipped: Checks["skipped"] = [{ kind: "term", count: 1, message: `No extension was tried. ${why}` }];
  return {
    pValue: null,
    tried: 0,
    kindsTested: [],
    dependencePValue: null,
    findings: [],
    leftOut: [],
    skipped,
  };
}

/** Throws a refusal where there is no maximum for the tests to start from. */
async function subjectOf(checked: Checked, probe: RemoteProbe): Promise<Subject> {
  const { prepared, estimates } = checked;
  const { frame, plan, problem } = prepared;
  if (problem.likelihoodFloor) throw new QerdfError("cannot-fit", "A floored likelihood has no valid tests");
  const standIn = standInFor(plan, problem);
  const base = standIn ? bindModel(frame.afresh(), planModel(frame.table, standIn, plan.field)) : prepared;
  const started = estimates && startedNearby({ prepared, estimates }, prepared);
  const fit = await probe.open(started ?? problem, standIn && base.problem);
  if (fit.status === "not-converged") throw new QerdfError("cannot-fit", "The fit did not converge");
  // A fit keeps a square-root link's predictor positive, for one. Its faults would be laid at the given model's door.
  if (problem.source === "given" && (checked.fit.logLik ?? -Infinity) > fit.logLik + SHORT_OF_GIVEN) {
    throw new QerdfError("cannot-fit", "The given coefficients do better than any that a fit can reach");
  }
  const described = describeFit(base, fit, checked.fit.n);
  return new Subject(standIn ? checked : { ...checked, fit: described }, base, described, fit);
}

/** Another model of a checked one's rows, fitted on the worker in its place. Throws a refusal if it cannot be. */
export async function openFitted(
  checked: Checked,
  model: Model,
  probe: RemoteProbe,
  estimates?: CoreFit,
): Promise<Subject> {
  const { frame, plan } = checked.prepared;
  const prepared = bindModel(frame.afresh(), planModel(frame.table, model, plan.field));
  return subjectOf({ ...checked, prepared, estimates }, probe);
}

/** The directed checks of one model, on one worker. `onStep` gets the share of the work that is done. */
export async function checkModel(
  checked: Checked,
  probe: RemoteProbe,
  onStep: (share: number) => void,
): Promise<Checks> {
  try {
    const subject = await subjectOf(checked, probe).catch(refusalOf);
    return typeof subject === "string" ? unchecked(subject) : await runChecks(subject, probe, onStep);
  } finally {
    // A worker that has stopped has nothing left to free.
    await probe.close().catch(() => {});
  }
}
