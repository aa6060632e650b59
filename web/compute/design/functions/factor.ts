import { counted, quoted } from "../../../base/wording.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { asTexts, usedCodes, withLevels } from "../values/levels.js";

/** A factor's own levels, or else the values that the rows have, in order. */
export function levelsOf(args: Arguments): string[] {
  const { value } = args.operand("x");
  if (value.kind === "texts" && value.isFactor) return value.names;
  return args.learned((pooled) => {
    const operand = pooled.operand("x");
    const texts = asTexts(operand);
    return usedCodes(texts, operand).map((code) => texts.names[code]);
  });
}

function listedLevels(args: Arguments): string[] {
  const levels = args.words("levels");
  const twice = levels.find((level, k) => levels.indexOf(level) < k);
  if (twice !== undefined) throw args.refuse(`levels lists ${quoted(twice)} twice.`, "levels");
  return levels;
}

export const UNSEEN_LEVEL = "No row that the model was fitted to has that value.";

export const factor: FormulaFunction = {
  parameters: ["x", "levels", "labels", "...", "ordered"],
  apply(args) {
    if (args.flag("ordered", false)) {
      throw args.refuse(
        "an ordered factor has polynomial contrasts in R, and none here. Leave ordered out: the fit is the same.",
        "ordered",
      );
    }
    const levels = args.has("levels") ? listedLevels(args) : levelsOf(args);
    const labels = args.has("labels") ? args.words("labels") : levels;
    if (labels.length !== levels.length) {
      throw args.refuse(
        `the factor has ${counted(levels.length, "level")}, so there must be as many labels.`,
        "labels",
      );
    }
    const texts = asTexts(args.operand("x"));
    const hint = args.has("levels") ? "List every value in levels." : (texts.hint ?? UNSEEN_LEVEL);
    return { ...withLevels(texts, levels, labels), hint };
  },
};

export const asFactor: FormulaFunction = {
  ...factor,
  parameters: ["x"],
  surplus: "For levels in an order, write factor(x, levels = c(...)).",
};
