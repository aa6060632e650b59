// A trial that has passed, put into words and figures.

import { figure, fixed } from "../../base/numbers.js";
import { SLIGHT } from "../../base/thresholds/remedies.js";
import type { ActualExpected, Finding } from "../../contract/result/checks.js";
import type { Shift, ShiftOf } from "../engine/directed-types.js";
import { describeActualExpected, meanMeasure } from "../results/actual-expected.js";
import { crossed } from "../results/axes.js";
import { isWorthwhile, type Rival } from "./confirm.js";
import type { Subject } from "./subject.js";
import type { CheckKind, RemoteProbe, Trial } from "./types.js";
import { gapOf } from "./words.js";

const SHIFTED: Record<ShiftOf, string> = {
  mean: "prediction",
  sd: "row's standard deviation",
  chance: "outcome's probability",
};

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

function share(change: number): string {
  return change < 0.005 ? "under 1%" : `${fixed(100 * change, 0)}%`;
}

function sizeSentence({ noun, aicGain }: Rival, { typical, tenth }: Shift, of: ShiftOf): string {
  const gain = `${noun} lowers AIC by ${figure(aicGain, aicGain < 10 ? 1 : 2)}`;
  if (!Number.isFinite(typical + tenth)) return `${gain}.`;
  const what = SHIFTED[of];
  if (tenth < SLIGHT)
    return `${gain}, but moves a typical ${what} by ${share(typical)}: too little to matter for most uses.`;
  const tail = typical < 0.05 && tenth > 3 * typical ? `, and one in ten by ${share(tenth)} or more` : "";
  return `${gain}, and moves a typical ${what} by ${share(typical)}${tail}.`;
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
    message: [trial.describe(remedy, evidence), shift && sizeSentence(gains, shift, of)]
      .filter(Boolean)
      .join(" "),
    minor: isMinor(passed),
    matters: !shift || !(shift.tenth < SLIGHT),
    remedy: remedy?.model ?? null,
    edits: remedy?.edits ?? [],
    action: remedy?.action ?? null,
    evidence,
    ...(await trial.pattern?.(probe, remedy)),
  };
}
