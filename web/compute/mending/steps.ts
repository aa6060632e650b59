// The steps of a search as edits of the first model, so that any of them can be taken back.
import type { Model } from "../../contract/analysis/types.js";
import { editModel, isApplicable, isSameModel } from "../../contract/edits/edit-model.js";
import type { Edit } from "../../contract/edits/types.js";
import { type FamilyChange, type FamilyName, familyNamed } from "../../contract/families.js";
import type { Finding } from "../../contract/result/checks.js";
import { familyWords } from "../checks/kinds/family.js";
import type { Plan } from "../design/plan.js";

/** A finding whose remedy was taken. */
export interface Step {
  finding: Finding;
  /** For a step to another family: what that can do, and the one before it could not. */
  change?: FamilyChange;
}

/** Some steps, and the model that they lead to. */
export interface Path {
  steps: Step[];
  model: Model;
}

export function stepOf(finding: Finding, from: Model): Step {
  const { neighbours } = familyNamed(from.family);
  return { finding, change: neighbours.find(({ family }) => family === finding.family)?.change };
}

function inFamily(finding: Finding, family: FamilyName): Finding {
  const edits = finding.edits.map((edit): Edit => (edit.kind === "family" ? { ...edit, family } : edit));
  return { ...finding, id: `family:${family}`, family, edits, action: familyWords(family).action };
}

/** A step to another family makes the same change to whichever family now comes before it, if that allows one. */
function rebased({ finding, change }: Step, from: Model): Finding | undefined {
  if (!change) return finding;
  const able = familyNamed(from.family).neighbours.filter((neighbour) => neighbour.change === change);
  if (able.some(({ family }) => family === finding.family)) return finding;
  return able.length > 0 ? inFamily(finding, able[0].family) : undefined;
}

/** Takes the steps in turn. One that has lost its footing, such as a term of a part that is gone, is left out. */
export function replay(first: Plan, steps: Step[]): Path {
  const path: Path = { steps: [], model: first.model };
  for (const step of steps) {
    const finding = rebased(step, path.model);
    let model: Model | undefined = finding && path.model;
    for (const edit of finding?.edits ?? []) {
      model = model && isApplicable(model, edit, first.dot) ? editModel(model, [edit], first.dot) : undefined;
    }
    if (!finding || !model || isSameModel(model, path.model)) continue;
    path.steps.push({ ...step, finding: { ...finding, remedy: model } });
    path.model = model;
  }
  return path;
}

/**
 * What the search might take back: each step before the last, and each term that came with a family, since a zero
 * part gets all of the mean's variables at once. `undone` is the step that it belongs to.
 */
export function retreats(first: Plan, { steps }: Path): { undone: Step; path: Path }[] {
  return steps.flatMap((undone, index) => {
    const { finding } = undone;
    const without = (term: Edit): Step => ({
      ...undone,
      finding: { ...finding, edits: finding.edits.filter((edit) => edit !== term) },
    });
    const terms = finding.family ? finding.edits.filter(({ kind }) => kind === "add") : [];
    const shorter = [
      ...(index < steps.length - 1 ? [steps.toSpliced(index, 1)] : []),
      ...terms.map((term) => steps.with(index, without(term))),
    ];
    return shorter.map((rest) => ({ undone, path: replay(first, rest) }));
  });
}

/** The two as one step, if the later only revises the earlier: a freer curve, or another form of the same family. */
function joined(earlier: Finding, later: Finding): Finding | undefined {
  const isSwap = later.family && later.pValue === null && earlier.family;
  if (!isSwap && later.id !== earlier.id) return undefined;
  const sum = (key: "aicGain" | "bicGain") => (earlier[key] as number) + (later[key] as number);
  const both = { ...earlier, aicGain: sum("aicGain"), bicGain: sum("bicGain") };
  return later.family ? inFamily(both, later.family) : { ...both, edits: [...both.edits, ...later.edits] };
}

/** The path with its last step folded into an earlier one that it revises, where that gives the same model. */
export function folded(first: Plan, path: Path): Path {
  const [earlier, last] = [path.steps.slice(0, -1), path.steps.at(-1) as Step];
  for (const [index, step] of earlier.entries()) {
    const finding = joined(step.finding, last.finding);
    const shorter = finding && replay(first, earlier.with(index, { ...step, finding }));
    if (shorter && isSameModel(shorter.model, path.model)) return shorter;
  }
  return path;
}
