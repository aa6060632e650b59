// The findings of the directed checks, in the checks' own order.
import { isFar, NOTABLE_RATIO } from "../../../base/thresholds/diagnoses.js";
import { listed } from "../../../base/wording.js";
import {
  type FamilyChange,
  type FamilyName,
  familyNamed,
  labelInSentence,
} from "../../../contract/families.js";
import { kindOf } from "../../checks/registry.js";
import type { UnreadModel } from "../../results/model.js";
import { CAUSES, type Diagnoser, type Tested } from "./diagnosis.js";

/** A family can serve several ends. It is named for the one that the model's figures bear out. */
function familyCause(
  { family: own, dispersion, zeros }: UnreadModel,
  family: FamilyName,
): Omit<Tested, "finding"> {
  const ends = familyNamed(own).neighbours.flatMap((next) => (next.family === family ? next.change : []));
  const serves = (change: FamilyChange) => ends.includes(change);
  if (serves("no-zeros")) return { code: "fewer-zeros", cause: "There are no zeros" };
  const pearson = dispersion.pearson ?? 1;
  const spread = pearson < 1 ? "less-spread" : "more-spread";
  const isOfAmount = !serves("other-variance") || isFar(pearson, NOTABLE_RATIO.spread);
  const shown: (keyof typeof CAUSES | false)[] = [
    isOfAmount && spread,
    !!zeros && (zeros.observed < zeros.expected ? "fewer-zeros" : "more-zeros"),
    "more-ones",
  ];
  const code = serves("either-spread") ? spread : shown.find((sign) => sign && serves(sign));
  if (code) return { code, cause: CAUSES[code] };
  const cause = `The ${labelInSentence(family)} family fits better`;
  return {
    cause,
    code: ends.length === 1 && ends[0] in CAUSES ? (ends[0] as keyof typeof CAUSES) : undefined,
  };
}

function tested(model: UnreadModel, minor: boolean): Tested[] {
  return (model.checks?.findings ?? [])
    .filter((finding) => finding.minor === minor)
    .map((finding) => {
      const { kind, columns, family } = finding;
      const named = family
        ? familyCause(model, family)
        : { cause: kindOf(kind).cause(listed(columns), columns) };
      return { finding, ...named };
    });
}

export const worthwhileFindings: Diagnoser = (model) => tested(model, false);
export const minorFindings: Diagnoser = (model) => tested(model, true);
