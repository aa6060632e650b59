// A column that the model does not use, as a term: a factor, or a line and a spline.
import { setting } from "../../../base/settings.js";
import { MOST_TERM_LEVELS, ROWS_PER_LEVEL } from "../../../base/thresholds/left-out.js";
import { quoteName } from "../../../input/formula/index.js";
import { roleOf } from "../../../input/table/roles.js";
import type { Column } from "../../../input/table/types.js";
import { plainDatesOf } from "../../design/times.js";
import { columnAxis } from "../../results/axes.js";
import { determinesOutcome } from "../determines.js";
import { unusedColumns } from "../left-out.js";
import { splineOf } from "../splines.js";
import type { Subject } from "../subject.js";
import { byTerms } from "../term-trial.js";
import type { CheckKind, Trial } from "../types.js";
import { describeWorstBin } from "../words.js";

function termsFor({ frame }: Subject, column: Column): string[] {
  if (column.type === "text" && column.fault) return [];
  const name = quoteName(column.name);
  const [text, values] =
    column.type === "number"
      ? [name, frame.values(column)]
      : [`as.Date(${name})`, plainDatesOf(frame, column)];
  if (values) return [text, splineOf(text, values)].filter((term) => term !== undefined);
  const levels = column.type === "text" ? new Set(frame.codes(column)).size : 0;
  return levels > 1 && levels <= Math.min(MOST_TERM_LEVELS, frame.size / ROWS_PER_LEVEL) ? [name] : [];
}

function trialsOf(subject: Subject, column: Column): Trial[] {
  const { frame, plan, prepared } = subject;
  const { name } = column;
  const terms = termsFor(subject, column);
  const isOutcome = () =>
    frame.once(`determines ${plan.field} ${name}`, () =>
      determinesOutcome(
        column.type === "number" ? frame.values(column) : frame.codes(column),
        prepared.problem,
        plan.family.lowest,
      ),
    );
  const isRowNumber = roleOf(column) === "row-number" && name !== subject.checked.analysis.order;
  const whyNot = () =>
    isRowNumber
      ? `${prepared.outcome} changes along ${name}, which only numbers the rows, so it is not offered as a term. The file may be sorted by a group or a time that the model lacks. If the rows are in time, name it as the ${setting("order")}.`
      : isOutcome() &&
        `${name} all but determines ${prepared.outcome}. It may be a consequence of the outcome, or a copy of it, so it is not offered as a term.`;
  return terms.map((term, index) => {
    const remedy = subject.remedy([{ kind: "add", part: "mean", term }], {
      action: `Add ${index > 0 ? `a spline of ${name}` : name}`,
      noun: index > 0 ? "A spline of it" : "Adding it",
    });
    return {
      kind: "term",
      columns: [name],
      name: `the left-out ${name}`,
      ...byTerms(subject, remedy),
      larger: () => (whyNot() ? undefined : remedy.model),
      remedies: () => (whyNot() ? [] : [remedy]),
      evidence: () => ({ axis: columnAxis(frame, column) }),
      describe: (_, evidence) =>
        whyNot() ||
        `${name} tells more about ${prepared.outcome} than the model uses. ${describeWorstBin(evidence)}`,
    };
  });
}

export const leftOutTerms: CheckKind = {
  name: "term",
  group: "left-out",
  aspect: "terms",
  cause: (column) => `The model leaves out ${column}`,
  trials: (subject, skip) => unusedColumns(subject, skip).flatMap((column) => trialsOf(subject, column)),
};
