import { suggestion } from "../../../base/suggest.js";
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { matchLevels, withLevels } from "../values/levels.js";
import { levelsOf, UNSEEN_LEVEL } from "./factor.js";

/** As in R, a number is the level's position, and not its name. */
function referenceOf(args: Arguments, levels: string[]): number {
  const { value } = args.operand("ref");
  const wanted = args.words("ref");
  if (wanted.length !== 1) throw args.refuse("ref names one level.", "ref");
  const index = value.kind === "texts" ? matchLevels(wanted, levels)[0] : Number(wanted[0]) - 1;
  if (index in levels) return index;
  const problem =
    value.kind === "texts"
      ? `there is no level ${quoted(wanted[0])}.${suggestion(wanted[0], levels)}`
      : `a number is a level's position, from 1 to ${levels.length}. A level's name goes in quotes: "${wanted[0]}".`;
  throw args.refuse(problem, "ref");
}

export const relevel: FormulaFunction = {
  parameters: ["x", "ref"],
  required: 2,
  apply(args) {
    const { value, expression } = args.operand("x");
    if (value.kind !== "texts") {
      throw args.refuse(`relevel() takes a factor. Write factor(${formatExpression(expression)}).`, "x");
    }
    const levels = levelsOf(args);
    const reference = referenceOf(args, levels);
    const reordered = [levels[reference], ...levels.filter((_, k) => k !== reference)];
    return { ...withLevels(value, reordered), hint: value.hint ?? UNSEEN_LEVEL };
  },
};
