import type { FormulaFunction } from "../values/arguments.js";
import { asTexts, MOST_FACTOR_LEVELS, tooManyLevels, usedCodes } from "../values/levels.js";
import { refusal, type Texts } from "../values/value.js";

/** One factor, with a level for each combination that occurs. As in R, the first argument varies fastest. */
export const interaction: FormulaFunction = {
  parameters: ["...", "drop", "sep"],
  variadic: true,
  apply(args) {
    const [separator] = args.has("sep") ? args.words("sep") : ["."];
    const factors = args.rest().map((operand): Texts => {
      if (!operand.value.perRow) throw refusal(operand, "interaction() takes columns.");
      const texts = asTexts(operand);
      const used = usedCodes(texts, operand);
      const ranks = new Map(used.map((code, rank) => [code, rank]));
      const codes = texts.codes.map((code) => ranks.get(code) ?? -1);
      return { ...texts, codes, names: used.map((code) => texts.names[code]) };
    });
    const crossed = factors.reduce((fast, slow) => {
      const width = fast.names.length;
      const keys = fast.codes.map((code, i) =>
        code < 0 || slow.codes[i] < 0 ? -1 : code + width * slow.codes[i],
      );
      const occurring = Int32Array.from(new Set(keys))
        .sort()
        .filter((key) => key >= 0);
      if (occurring.length > MOST_FACTOR_LEVELS) throw tooManyLevels(args);
      const ranks = new Map(Array.from(occurring, (key, rank) => [key, rank]));
      const nameOf = (key: number) =>
        fast.names[key % width] + separator + slow.names[Math.floor(key / width)];
      return {
        kind: "texts",
        perRow: true,
        codes: keys.map((key) => ranks.get(key) ?? -1),
        names: Array.from(occurring, nameOf),
      };
    });
    return { ...crossed, isFactor: true };
  },
};
