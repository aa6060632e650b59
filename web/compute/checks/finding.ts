// A trial that has passed, put into words and figures.

import { figure } from "../../base/numbers.js";
import { SLIGHT } from "../../base/thresholds/remedies.js";
import type { ActualExpected, Finding } from "../../contract/result/checks.js";
import type { PreparedModel } from "../design/types.js";
import { effectsOf } from "../effects/effects.js";
import { describeActualExpected, meanMeasure } from "../results/actual-expected.js";
import { crossed } from "../results/axes.js";
import { changesOf, isNoticeable } from "./changes.js";
import { isWorthwhile, type Rival } from "./confirm.js";
import type { Subject } from "./subject.js";
import type { CheckKind, RemoteProbe, Trial } from "./types.js";
import { gapOf } from "./words.js";

function straying({ bins }: ActualExpected): number {
  return bins.reduce((sum, bin) => sum + gapOf(bin) ** 2, 0);
}

async function evidenceFor(subject: Subject, probe: RemoteProbe, trial: Trial, remedy?: Rival) {
  const { prepared } = subject.checked;
  const plan = await trial.evidence(probe);
  if ("bins" in plan) return plan;
  const { axis, by, measures = [meanMeasure(prepared)] } = plan;
  const bins = by ? crossed(axis, by) : { ofRow: axis.ofRow, count: axis.count };
  const tables: ActualExpected[] = [];
  for (const measure of measures) {
    const figures = await probe.actualExpected(remedy?.number, bins, measure);
    tables.push(describeActualExpected(prepared, { axis, by, measure, figures, hasRemedy: !!remedy }));
  }
  return tables.reduce((most, table) => (straying(table) > straying(most) ? table : most));
}

/** A remedy that hardly moves the predictions can still change an effect, such as that of a rare group. */
async function changesAnEffect(
  subject: Subject,
  probe: RemoteProbe,
  { columns }: Trial,
  remedy: Rival,
): Promise<boolean> {
  const interactions = columns.flatMap((a) =>
    columns.filter((b) => b !== a).map((b): [string, string] => [a, b]),
  );
  const contrasts = async (prepared: PreparedModel, rival?: number) =>
    effectsOf({ prepared, estimates: await probe.estimates(rival) }, probe, { interactions });
  const before = await contrasts(subject.prepared);
  return changesOf(before, await contrasts(remedy.prepared, remedy.number)).some(isNoticeable);
}

function worthSentence(
  { noun, aicGain, bicGain }: Rival,
  { minor, matters }: Pick<Finding, "minor" | "matters">,
): string {
  const amount = (gain: number) => figure(gain, gain < 10 ? 1 : 2);
  if (minor) return `${noun} is not worth its parameters: it raises BIC by ${amount(-bicGain)}.`;
  const gain = bicGain > 0 ? `BIC by ${amount(bicGain)}` : `AIC by ${amount(aicGain)}`;
  return `${noun} lowers ${gain}${matters ? "" : ", but changes the predictions and the effects too little to matter"}.`;
}

/** A trial that has passed. */
interface Passed {
  trial: Trial;
  group: CheckKind["group"];
  pValue: number | null;
  remedy?: Rival;
  /** What its larger model gains in BIC. */
  largerGain?: number;
}

/** Whether mending it would cost more parameters than it is worth. */
function isMinor({ trial, group, remedy, largerGain }: Passed): boolean {
  if (!remedy) return !!trial.isSymptom || (largerGain !== undefined && largerGain <= 0);
  // The remedy of given coefficients has no edits, and is the very fit that gains are measured from.
  return remedy.edits.length > 0 && !isWorthwhile(remedy, group === "dependence");
}

export async function describeFinding(
  subject: Subject,
  probe: RemoteProbe,
  passed: Passed,
): Promise<Finding> {
  const { trial, pValue, remedy } = passed;
  const of = trial.shiftOf ?? (subject.plan.family.outcome === "ordinal" ? "chance" : "mean");
  // The remedy of given coefficients is the very fit that gains are measured from.
  const gains = remedy && remedy.aicGain > 0 ? remedy : undefined;
  const shift = gains && (await probe.shift(gains.number, of));
  const evidence = await evidenceFor(subject, probe, trial, remedy);
  const minor = isMinor(passed);
  const isSlight = gains && shift && shift.tenth < SLIGHT;
  const matters = !isSlight || (await changesAnEffect(subject, probe, trial, gains));
  const isStandIn = remedy?.aicGain === 0 && remedy.bicGain === 0;
  const family = trial.family && (remedy?.model.family ?? trial.family);
  return {
    id: `${trial.kind}:${family ?? trial.columns.toSorted()}`,
    kind: trial.kind,
    columns: trial.columns,
    ...(family && { family }),
    pValue,
    aicGain: remedy && !isStandIn ? remedy.aicGain : null,
    bicGain: remedy && !isStandIn ? remedy.bicGain : null,
    shift: shift && Number.isFinite(shift.typical) ? shift.typical : null,
    message: [trial.describe(remedy, evidence), gains && worthSentence(gains, { minor, matters })]
      .filter(Boolean)
      .join(" "),
    minor,
    matters,
    remedy: remedy?.model ?? null,
    edits: remedy?.edits ?? [],
    action: remedy?.action ?? null,
    evidence,
    ...(await trial.pattern?.(probe, remedy)),
  };
}
