import type { PartName } from "../../contract/families.js";
import { namesIn } from "../../input/formula/syntax.js";
import type { Plan } from "../design/plan.js";

/** What a model's formulas already do, so that advice does not repeat it. */
export interface FormulaFacts {
  /** By part, the columns in its terms. */
  columns: Partial<Record<PartName, string[]>>;
  /** The mean's offsets. `isTerm`: its columns are among the terms too. */
  offsets: { label: string; takesLog: boolean; isTerm: boolean }[];
  /** The groupings of its independent random effects, and what its correlated ones run over. */
  groups: string[];
  correlatedIn: ("time" | "place")[];
}

export function formulaFacts({ parts }: Plan): FormulaFacts {
  const columns = Object.fromEntries([...parts].map(([name, { terms }]) => [name, namesIn(terms.flat())]));
  const { offsets = [], random = [] } = parts.get("mean") ?? {};
  return {
    columns,
    offsets: offsets.map((offset) => ({
      label: offset.label,
      takesLog: /\blog\w*\(/.test(offset.label),
      isTerm: namesIn([offset]).every((column) => columns.mean.includes(column)),
    })),
    groups: [...new Set(random.flatMap(({ label, structure }) => (structure ? [] : label)))],
    correlatedIn: [
      ...new Set(
        random.flatMap(({ structure }) => (structure ? (structure.kind === "ar1" ? "time" : "place") : [])),
      ),
    ],
  };
}

/** The offset that may be an exposure without its logarithm. A name such as `logYears` says that it is not. */
export function bareOffset({ offsets }: FormulaFacts): string | undefined {
  return offsets.find(
    ({ label, takesLog }) => !takesLog && !/(?:^|[^a-z])(?:log|ln)|(?:log|ln)$/i.test(label),
  )?.label;
}
