import { listed } from "../../base/wording.js";
import { familyNamed, labelInSentence } from "../../contract/families.js";
import type { Finding, FindingKind } from "../../contract/result/checks.js";
import type { Aspect } from "../../contract/result/reading.js";
import { CHECK_KINDS } from "../checks/registry.js";
import type { CheckKind } from "../checks/types.js";
import type { UnreadModel } from "../results/model.js";
import { CAUSES } from "./lead.js";

function familyCause({ family }: Finding, model: UnreadModel): string {
  const change = familyNamed(model.family).neighbours.find((next) => next.family === family)?.change;
  if (change === "more-spread" || change === "less-spread" || change === "more-ones") return CAUSES[change];
  if (change === "either-spread")
    return CAUSES[(model.dispersion.pearson ?? 1) < 1 ? "less-spread" : "more-spread"];
  if ((change === "more-zeros" || change === "fewer-zeros") && model.zeros)
    return CAUSES[model.zeros.observed < model.zeros.expected ? "fewer-zeros" : "more-zeros"];
  return family ? `The ${labelInSentence(family)} family fits better` : "Another family fits better";
}

const kindOf = (kind: FindingKind) => CHECK_KINDS.find(({ name }) => name === kind) as CheckKind;

export function causeOf(finding: Finding, model: UnreadModel): string {
  const { kind, columns } = finding;
  return kind === "family" ? familyCause(finding, model) : kindOf(kind).cause(listed(columns), columns);
}

export function findingsOn({ checks }: UnreadModel, aspect: Aspect["name"]): Finding[] {
  return checks?.findings.filter(({ kind }) => kindOf(kind).aspect === aspect) ?? [];
}

export function isTested({ checks }: UnreadModel, aspect: Aspect["name"]): boolean {
  return checks?.kindsTested.some((kind) => kindOf(kind).aspect === aspect) ?? false;
}

/** Whether the directed checks have tried the model's extensions of this kind. */
export function hasTried({ checks }: UnreadModel, kind: FindingKind): boolean {
  return typeof checks?.pValue === "number" && !checks.skipped.some((skipped) => skipped.kind === kind);
}
