import { html, nothing, type TemplateResult } from "lit";
import type { Prediction, Predictions } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import { levelOrder, outcomeColumn } from "../draft/columns.js";
import { UNCHOSEN } from "../draft/predictions.js";
import type { Session } from "../state/session.js";
import { choicesOf, fieldError, numberField, selectField } from "../ui/fields.js";
import { notice } from "../ui/notice.js";

/** The columns, or constants, that describe each row's distribution under a model fitted elsewhere. */
export function suppliedFields(session: Session, predictions: Predictions): TemplateResult {
  const { model, table } = session;
  const outcome = outcomeColumn(model, table);
  const columns = table.columns.filter((column) => column.type === "number" && column !== outcome);

  const field = (path: string, label: string, value: Prediction, edited: (to: Prediction) => Predictions) => {
    const set = (to: Prediction = UNCHOSEN) => session.edit({ ...model, predictions: edited(to) });
    const id = `prediction-${path}`;
    const error = value === UNCHOSEN ? undefined : session.modelError(`predictions.${path}`);
    const isColumn = typeof value === "string" && value !== UNCHOSEN;
    const choices = [
      { value: undefined, label: value === UNCHOSEN ? "Choose a column…" : "A constant" },
      ...choicesOf(columns.map(({ name }) => name)),
    ];
    const column = isColumn ? { value, error } : { value: undefined };
    const constant = numberField({
      id: `${id}-constant`,
      label: `${label}, for every row`,
      placeholder: "or one number for all",
      error,
      value: typeof value === "number" ? value : undefined,
      set,
    });
    return html`<div class="field prediction">
      ${selectField<string | undefined>({ id, label, choices, set, ...column })} ${isColumn ? nothing : constant}
    </div>`;
  };

  const { probabilities, ...parts } = predictions;
  const { partInfo } = familyNamed(model.family);
  const meaningOf = (key: string) => partInfo.find((part) => part.key === key)?.meaning ?? key;
  const levels = outcome && !model.trials ? levelOrder(model, outcome) : [];
  const error = session.modelError("predictions");
  const allConstant = Object.values(predictions)
    .flat()
    .every((value) => typeof value === "number");
  const isOfAll = /predictions(\.probabilities)?$/.test(error?.field ?? "");
  return html`
    <p class="hint">Predictions on the outcome's own scale, exposure included: from a risk score, a GAM or boosting.</p>
    ${Object.entries(parts).map(([key, value]) => field(key, meaningOf(key), value, (to) => ({ ...predictions, [key]: to })))}
    ${probabilities?.map((value, k) =>
      field(`probabilities.${k}`, `Probability of ${levels[k] ?? k}`, value, (to) => ({
        probabilities: probabilities.with(k, to),
      })),
    )}
    ${allConstant ? notice("warn", "No column is chosen, so every row has the same distribution.") : nothing}
    ${isOfAll ? fieldError("predictions", error) : nothing}
  `;
}
