import type { Variable } from "../../../input/formula/index.js";
import { columnsIn } from "../covariates.js";
import type { Subject } from "../subject.js";

/** Whether the model has an `ar1()` or a `spatial()` along these columns: within those of `series`, if they are given. */
export function hasCorrelatedTerm({ frame, plan }: Subject, axes: string[], series?: string[]): boolean {
  const areOf = (variables: Variable[], columns: string[]) => {
    const own = new Set(variables.flatMap(({ expression }) => columnsIn(frame, expression)));
    return own.size === columns.length && columns.every((name) => own.has(name));
  };
  return (plan.parts.get("mean")?.random ?? []).some(
    ({ structure, group }) => structure && areOf(structure.axes, axes) && (!series || areOf(group, series)),
  );
}
