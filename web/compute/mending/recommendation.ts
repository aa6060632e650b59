// What a search comes to, in words: what to do, and whether the misfit mattered.

import { figure } from "../../base/numbers.js";
import { setting } from "../../base/settings.js";
import { MOST_STEPS } from "../../base/thresholds/mending.js";
import { counted, listed } from "../../base/wording.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult } from "../../contract/result/types.js";
import { kindOf } from "../checks/registry.js";
import { modelInWords } from "../design/labels.js";
import { describeEffects } from "./change-words.js";
import type { Obstacle } from "./search.js";

export type Ending = Omit<Mending, "recommendation" | "disclosure">;

/** The last model, and what kept the search from going on. */
export interface Aftermath {
  end: ModelResult;
  /** Its findings that matter. */
  serious: Finding[];
  obstacles: Map<string, Obstacle>;
  analysis: Analysis;
}

const OBSTACLES: Record<Obstacle, string> = {
  declined: "Its remedy was declined.",
  "too-large": "Its remedy needs more parameters than these rows can carry.",
  unstable: "Its remedy gives estimates that cannot be trusted.",
  "too-many-steps": `The search stops after ${MOST_STEPS} steps.`,
};

function whyLeft({ id, columns }: Finding, { obstacles, analysis }: Aftermath): string[] {
  const obstacle = obstacles.get(id);
  const left = columns.filter((column) => analysis.leave?.includes(column));
  if (obstacle) return [OBSTACLES[obstacle]];
  return left.length > 0 ? [`You asked to leave ${listed(left)} alone.`] : [];
}

/** What can still be done. With no finding, only the curve shows the misfit, so it is one of the distribution. */
function adviceOn(finding: Finding | undefined, { end, analysis }: Aftermath): string {
  const aspect = finding ? kindOf(finding.kind).aspect : "distribution";
  if (aspect === "terms") {
    return `Read the effects${finding?.columns.length ? ` of ${listed(finding.columns)}` : ""} as rough averages.`;
  }
  // Robust errors allow for any dependence within a cluster, and for none between rows of different ones.
  const isWithinClusters = analysis.cluster !== undefined && /^(cluster|serial)$/.test(finding?.kind ?? "");
  if (end.fit.random || (aspect === "independence" && !isWithinClusters)) {
    return "The intervals may be too narrow, so do not lean on a borderline effect.";
  }
  const robust =
    analysis.errors === "robust"
      ? "The robust errors allow for it."
      : `For intervals that allow for it, set ${setting("errors")} to robust.`;
  return aspect === "distribution"
    ? `${robust} Do not rely on the probabilities of single outcomes.`
    : robust;
}

/** The misfit that no remedy mends, and what to do about it. */
function describeLeft(aftermath: Aftermath): string[] {
  const [finding] = aftermath.serious;
  const { verdict, headline, hints } = aftermath.end.reading;
  if (finding) {
    const cause = kindOf(finding.kind).cause(listed(finding.columns), finding.columns);
    return [`${cause}.`, ...whyLeft(finding, aftermath), adviceOn(finding, aftermath)];
  }
  // Under dropout a right model fails too.
  const dropout = hints.find(({ code }) => code === "dropout");
  if (dropout) return [dropout.message];
  const told = [headline, ...hints.slice(0, 1).map(({ message }) => message)];
  return verdict === "unreliable" ? told : [...told, adviceOn(undefined, aftermath)];
}

function describeAsk({ columns: [column], bicGain }: Finding): string[] {
  return [
    `Do rows with the same ${column} belong together?`,
    `As a grouping it lowers BIC by ${figure(bicGain as number)}, more than any remedy, and the errors depend on it.`,
    `If they do, name ${column} as ${setting("cluster")}. If not, add it to ${setting("leave")}.`,
  ];
}

function describeHeldOut(scores: NonNullable<Mending["heldOut"]>): string {
  const [before, after] = [scores.before ?? Infinity, scores.after ?? Infinity];
  let count = 3;
  while (count < 6 && figure(before, count) === figure(after, count)) count++;
  const figures = Number.isFinite(before + after)
    ? ` (a log score of ${figure(after, count)}, was ${figure(before, count)})`
    : "";
  return `On the held-out rows, which the search never saw, it predicts ${after < before ? "better" : "no better"}${figures}.`;
}

export function recommend(ending: Ending, aftermath: Aftermath): string[] {
  const { stop, ask, steps, changes, heldOut } = ending;
  if (ask) return describeAsk(ask);
  const effects = describeEffects(ending);
  const sentences = [...effects, ...(heldOut ? [describeHeldOut(heldOut)] : [])];
  if (stop === "no-remedy" && /^(given|supplied)$/.test(aftermath.end.fit.status)) {
    return ["Only a model that is fitted here can be mended.", aftermath.end.reading.headline];
  }
  if (stop === "no-remedy") {
    const lead =
      steps.length > 0
        ? "Use the mended model, with care: a misfit is left."
        : "This misfit cannot be mended here.";
    return [lead, ...describeLeft(aftermath), ...sentences];
  }
  if (steps.length === 0) {
    if (stop === "fits" && !aftermath.end.checks?.tried)
      return ["No extension of this model could be tried."];
    const isThin = aftermath.end.reading.verdict === "too-thin";
    if (stop === "fits")
      return [`Keep this model: ${isThin ? "these few data show" : "the checks find"} nothing to mend.`];
    return ["Keep this model: what the checks find is too small to be worth mending."];
  }
  if (effects.length > 0 || changes.length === 0) return ["Use the mended model.", ...sentences];
  const same = "Each effect and its interval stay much the same. For predictions, use the mended model.";
  return ["The misfit does not change your conclusions.", same, ...sentences];
}

export function disclose({ steps }: Ending, first: ModelResult, tried: number): string {
  if (steps.length === 0)
    return `The model was checked against ${counted(tried, "extension")}, and kept as first stated.`;
  const actions = steps.map(({ action }) =>
    (action as string).replace(/^./, (initial) => initial.toLowerCase()),
  );
  return [
    `The model was chosen on the rows that it was fitted to, starting from the ${modelInWords(first)} ${first.formula}.`,
    `A search made ${counted(tried, "trial")} of extensions, and kept those that lowered BIC, or for dependence AIC: ${actions.join("; ")}.`,
    "Intervals and p-values do not allow for that choice, and are optimistic for the terms that it added.",
  ].join(" ");
}
