import type { FormulaFunction } from "../values/arguments.js";
import { asTexts } from "../values/levels.js";
import { byLevel, isLogical, type Operand, shapeOf, spread } from "../values/value.js";

function chosen(test: Float64Array, yes: Float64Array, no: Float64Array): Float64Array {
  return test.map((holds, i) => (Number.isNaN(holds) ? NaN : holds ? yes[i] : no[i]));
}

export const ifelse: FormulaFunction = {
  parameters: ["test", "yes", "no"],
  required: 3,
  apply(args) {
    const [condition, ...branches] = ["test", "yes", "no"].map((name) => args.operand(name));
    const { size, perRow } = shapeOf([condition, ...branches]);
    const test = spread(condition, size);
    const choose = ([yes, no]: Operand[]) => chosen(test, spread(yes, size), spread(no, size));
    if (branches.some(({ value }) => value.kind === "texts" && value.isFactor)) {
      throw args.refuse(
        "ifelse() would give a factor's codes, and not its levels. Put factor() around the ifelse().",
      );
    }
    if (!branches.some(({ value }) => value.kind === "texts" && !isLogical(value))) {
      const meaning = branches.every(({ value }) => isLogical(value)) ? "logical" : undefined;
      return { kind: "numbers", values: choose(branches), perRow, meaning };
    }
    const texts = branches.map(asTexts);
    const names = [...new Set(texts.flatMap((branch) => branch.names))];
    const codeOf = new Map(names.map((name, code) => [name, code]));
    const numbered = texts.map((branch, k): Operand => {
      const values = byLevel(branch, (name) => codeOf.get(name) as number);
      return { ...branches[k], value: { kind: "numbers", values, perRow: branch.perRow } };
    });
    const codes = Int32Array.from(choose(numbered), (code) => (Number.isNaN(code) ? -1 : code));
    return { kind: "texts", codes, names, perRow };
  },
};
