// Each row's group mean, as a term (Mundlak, Econometrica 46, 1978).
import { formatExpression } from "../../../input/formula/format.js";
import type { Arguments, FormulaFunction } from "../values/arguments.js";
import { combined, type Groups, groupsOfOperand } from "../values/groups.js";
import { matchLevels, usedCodes } from "../values/levels.js";
import { byLevel, isLogical, lookedUp, type Operand, refusal, termColumns } from "../values/value.js";

function groupsIn(args: Arguments): Groups {
  if (!args.hasRest()) throw args.refuse("ave() also needs the groups, as in ave(x, site).");
  const operands = args.rest();
  const constant = operands.find(({ value }) => !value.perRow);
  if (constant) throw refusal(constant, "groups are a column. Its name goes in backticks, not in quotes.");
  return operands.map(groupsOfOperand).reduce(combined);
}

/** The levels of a factor but its first, whose shares stand for its mean. Nothing for numbers. */
function sharedLevels(args: Arguments): string[] | undefined {
  const x = args.operand("x");
  const { value } = x;
  if (value.kind !== "texts" || !value.perRow || isLogical(value)) return undefined;
  const levels = usedCodes(value, x).map((code) => value.names[code]);
  if (levels.length < 2) throw args.unsuited(`${formatExpression(x.expression)} has one level in every row.`);
  args.checkWidth(levels.length - 1);
  return levels.slice(1);
}

function indicators({ value }: Operand, levels: string[]): Float64Array[] | undefined {
  if (value.kind !== "texts") return undefined;
  return matchLevels(levels, value.names).map((wanted) =>
    byLevel(value, (_, code) => Number(code === wanted)),
  );
}

/** For each column of x, its mean in each group. Missing values are skipped. */
function meansOf(args: Arguments, { codes, levels: groups }: Groups, levels?: string[]): Float64Array[] {
  const { frame } = args;
  const x = args.operand("x");
  const columns =
    x.value.kind === "columns"
      ? x.value.columns()
      : ((levels && indicators(x, levels)) ?? [args.variable("x")]);
  const { weights } = frame;
  return columns.map((values) => {
    const [sums, sizes] = [new Float64Array(groups.length), new Float64Array(groups.length)];
    for (let i = 0; i < codes.length; i++) {
      const weight = weights ? weights[i] : 1;
      if (codes[i] < 0 || Number.isNaN(values[i]) || !(weight > 0)) continue;
      sums[codes[i]] += weight * values[i];
      sizes[codes[i]] += weight;
    }
    return sums.map((sum, group) => sum / sizes[group]);
  });
}

/** A group keeps the mean that it had in the rows fitted. A new group has that of its own rows. */
export const ave: FormulaFunction = {
  parameters: ["x", "..."],
  variadic: true,
  apply(args) {
    const fitted = args.learned((pooled) => {
      const [groups, levels] = [groupsIn(pooled), sharedLevels(pooled)];
      const codeOf = new Map(groups.levels.map((name, code) => [name, code]));
      return { codeOf, levels, means: meansOf(pooled, groups, levels) };
    });
    const groups = groupsIn(args);
    let own: Float64Array[] | undefined;
    const columns = fitted.means.map((means, k) => {
      const byGroup = groups.levels.map((name, code) => {
        const known = means[fitted.codeOf.get(name) ?? -1] ?? NaN;
        if (!Number.isNaN(known)) return known;
        own ??= meansOf(args, groups, fitted.levels);
        return own[k][code];
      });
      return lookedUp(groups.codes, byGroup);
    });
    return termColumns(columns, fitted.levels);
  },
};
