import { html, nothing, type TemplateResult } from "lit";
import { percent } from "../../../base/numbers.js";
import { formatExpression, quoteName } from "../../../input/formula/format.js";
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { columnNamed } from "../draft/columns.js";
import { readPart } from "../draft/draft.js";
import type { Session } from "../state/session.js";

import { type Choice, numberField, selectField, textField } from "../ui/fields.js";
import { LABELS } from "../ui/page-words.js";

const USUAL_SHARE = 0.25;

const literal = (value: string | number) =>
  typeof value === "number" ? String(value) : formatExpression({ kind: "string", value, at: 0 });

const equals = ({ name }: ColumnSummary, value: string | number) => `${quoteName(name)} == ${literal(value)}`;

/** A condition to start from: the column's last value, such as the latest year, or else its upper part. */
function firstCondition(column: ColumnSummary, { columns, preview }: TableSummary): string {
  const last = column.values?.at(-1);
  if (last !== undefined) return equals(column, last);
  const middle = column.type === "number" ? Number(column.range?.mean.toPrecision(4)) : undefined;
  return `${quoteName(column.name)} >= ${literal(middle ?? preview[0].cells[columns.indexOf(column)] ?? "")}`;
}

function conditionFields(
  session: Session,
  condition: string,
  column: ColumnSummary | undefined,
): TemplateResult {
  const set = (holdout: string | undefined) => session.configure({ holdout });
  const choices = column?.values?.map((value) => ({ value: equals(column, value), label: String(value) }));
  const written = choices?.some(({ value }) => value === condition)
    ? []
    : [{ value: condition, label: "As in the condition" }];
  return html`${choices ? selectField({ id: "holdout-value", label: "Value held out", value: condition, choices: [...choices, ...written], set }) : nothing}
  ${textField({
    id: "holdout-condition",
    label: "Condition",
    hint: "The model is fitted to the other rows, and checked on these.",
    error: session.settingError("holdout"),
    value: condition,
    set,
  })}`;
}

function shareField(session: Session, share: number): TemplateResult {
  const { seed = 1, cluster } = session.settings;
  return numberField({
    id: "holdout-share",
    label: "Share held out",
    hint: `Between 0 and 1, drawn with seed ${seed}. ${cluster === undefined ? "Name a cluster to keep groups whole." : `Each ${cluster} stays whole.`}`,
    error: session.settingError("holdout"),
    value: share,
    set: (holdout) => session.configure({ holdout }),
  });
}

/** Which rows are used at all, and which of them are kept from the fit, for the model to be checked on. */
export function rowFields(session: Session): unknown[] {
  const { table } = session;
  const { holdout, subset } = session.settings;
  const names = table.columns.map(({ name }) => name);
  const mentioned = typeof holdout === "string" ? readPart(`~ I(${holdout})`, names)?.terms[0]?.columns : [];
  const column = columnNamed(table, mentioned?.[0]);
  const choices: Choice<ColumnSummary | "none" | "share" | "condition">[] = [
    { value: "none", label: "No rows" },
    { value: "share", label: "A random share" },
    ...(typeof holdout === "string" && !column
      ? [{ value: "condition" as const, label: "As in the condition" }]
      : []),
    ...table.columns.map((value) => ({ value, label: value.name, group: "By a column" })),
  ];
  const way = selectField({
    id: "holdout",
    label: LABELS.holdout,
    value: holdout === undefined ? "none" : typeof holdout === "number" ? "share" : (column ?? "condition"),
    choices,
    set: (to) =>
      session.configure({
        holdout:
          typeof to === "object"
            ? firstCondition(to, table)
            : { none: undefined, share: USUAL_SHARE, condition: holdout }[to],
      }),
  });

  const example = table.columns.findLast(({ values }) => values) ?? table.columns[0];
  return [
    textField({
      id: "subset",
      label: LABELS.subset,
      placeholder: `such as ${firstCondition(example, table)}`,
      error: session.settingError("subset"),
      value: subset,
      set: (subset) => session.configure({ subset }),
    }),
    way,
    typeof holdout === "number" ? shareField(session, holdout) : nothing,
    typeof holdout === "string" ? conditionFields(session, holdout, column) : nothing,
  ];
}

/** What is set of the rows, to show while their fields are folded. */
export function rowState({ subset, holdout }: Session["settings"]): unknown[] {
  return [
    subset,
    holdout && `${typeof holdout === "number" ? `a random ${percent(holdout)}` : holdout} held out`,
  ];
}
