// An offset fixes its variable's coefficient at 1. As a term too, the data may set it.
import { figure } from "../../../base/numbers.js";
import { unwrapped } from "../../../input/formula/syntax.js";
import { findColumn } from "../../design/frame.js";
import { columnAxis } from "../../results/axes.js";
import { columnsIn } from "../covariates.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, Trial } from "../types.js";
import { meanCoefficient } from "../words.js";

export const offset: CheckKind = {
  name: "offset",
  group: "model",
  aspect: "terms",
  cause: (column) => `The outcome is not in proportion to ${column}`,
  trials(subject) {
    const { frame, plan, prepared } = subject;
    return (plan.parts.get("mean")?.offsets ?? []).flatMap(({ label, expression }): Trial[] => {
      const columns = columnsIn(frame, expression);
      if (columns.length === 0) return [];
      const term = expression.kind === "name" || expression.kind === "call" ? label : `I(${label})`;
      const freed = subject.remedy([{ kind: "add", part: "mean", term }], {
        action: `Add ${term} as a term`,
        noun: "Freeing it",
      });
      const call = unwrapped(expression);
      const logged = call.kind === "call" && call.name === "log" && call.args.length === 1 && call.args[0];
      const isExposure = logged && logged.kind === "name" && prepared.problem.link === "log";
      return [
        {
          kind: "offset",
          columns,
          name: `the offset ${label}`,
          ...byTerms(subject, freed),
          evidence: () => ({ axis: columnAxis(frame, findColumn(frame.table, columns[0], {})) }),
          describe(remedy) {
            const extra = remedy && meanCoefficient(remedy.fit, term);
            if (extra === undefined)
              return `The offset fixes the coefficient of ${label} at 1, and the data disagree.`;
            return isExposure
              ? `The mean of ${prepared.outcome} is not in proportion to ${columns[0]}: doubling ${columns[0]} multiplies it by ${figure(2 ** (1 + extra), 3)}, not by 2.`
              : `The offset fixes the coefficient of ${label} at 1, but the data put it at ${figure(1 + extra)}.`;
          },
        },
      ];
    });
  },
};
