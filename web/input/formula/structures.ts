// The random terms whose effects resemble their neighbours: `ar1(time + 0 | g)` and `spatial(east, north | g)`.
import { variableOf } from "./format.js";
import { groupingsOf } from "./groups.js";
import { asGrouping, withoutIntercept } from "./respell.js";
import { type Call, type Expression, operandsOf, type Variable } from "./syntax.js";
import { formulaError, type Source } from "./tokens.js";

export interface Structure {
  kind: "ar1" | "spatial";
  /** The time, or the two coordinates. */
  axes: Variable[];
}

const USAGE = {
  ar1: "write ar1(time + 0 | g) for a series in each group, or ar1(time + 0 | 1) for one series.",
  spatial:
    "write spatial(east, north) with two coordinates, or spatial(east, north | g) for a field in each group.",
};

export const isStructure = ({ name }: Call): boolean => Object.hasOwn(USAGE, name);

const isNumber = (expression: Expression, value: number) =>
  expression.kind === "number" && expression.value === value;

/** An intercept means nothing here, so a time without its `+ 0` will do. */
const timeOf = (effects: Expression) => (effects.kind === "chain" ? withoutIntercept(effects) : effects);

/** The term's structure, and the variables of its series: none for one series. */
export function structureOf(call: Call, source: Source): { structure: Structure; group: Variable[] } {
  const kind = call.name as Structure["kind"];
  const misuse = () => formulaError(source, call.at, USAGE[kind]);
  const [last, series, more] = operandsOf(call.args[call.args.length - 1], "|");
  if (call.args.length !== (kind === "ar1" ? 1 : 2) || call.argNames || more) throw misuse();
  const axes = (kind === "ar1" ? [timeOf(last)] : [call.args[0], last]).map((expression) => {
    if (!expression || ["number", "string", "dot"].includes(expression.kind)) throw misuse();
    return variableOf(expression, source);
  });
  if (axes[0].label === axes[1]?.label)
    throw formulaError(source, last.at, "the two coordinates are the same.");
  if (!series || isNumber(series, 1)) return { structure: { kind, axes }, group: [] };
  const [{ group }, outer] = groupingsOf(asGrouping(series), source);
  if (outer)
    throw formulaError(
      source,
      series.at,
      "a series belongs to one grouping. For each b within a, write a:b.",
    );
  return { structure: { kind, axes }, group };
}
