import type { FormulaFunction } from "../values/arguments.js";
import { crossing, type Groups } from "../values/groups.js";
import { asTexts, MOST_FACTOR_LEVELS, tooManyLevels, usedCodes } from "../values/levels.js";
import { refusal } from "../values/value.js";

/** One factor, with a level for each combination that occurs. As in R, the first argument varies fastest. */
export const interaction: FormulaFunction = {
  parameters: ["...", "drop", "sep"],
  variadic: true,
  apply(args) {
    const [separator] = args.has("sep") ? args.words("sep") : ["."];
    const factors = args.rest().map((operand): Groups => {
      if (!operand.value.perRow) throw refusal(operand, "interaction() takes columns.");
      const texts = asTexts(operand);
      const used = usedCodes(texts, operand);
      const ranks = new Map(used.map((code, rank) => [code, rank]));
      return {
        codes: texts.codes.map((code) => ranks.get(code) ?? -1),
        levels: used.map((code) => texts.names[code]),
      };
    });
    const { codes, levels } = factors.reduce((fast, slow) =>
      crossing(slow, fast, (b, a) => a + separator + b),
    );
    if (levels.length > MOST_FACTOR_LEVELS) throw tooManyLevels(args);
    return { kind: "texts", codes, names: levels, perRow: true, isFactor: true };
  },
};
