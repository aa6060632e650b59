import { html, nothing, type TemplateResult } from "lit";
import type { Prediction, Predictions } from "../../../contract/analysis/types.js";
import { type Family, familyNamed } from "../../../contract/families.js";
import { levelOrder, outcomeColumn } from "../draft/columns.js";
import { type PredictionKey, startingConstant } from "../draft/predictions.js";
import type { Session } from "../state/session.js";
import { fieldError, numberField, selectField } from "../ui/fields.js";
import { notice } from "../ui/notice.js";

function labelOf(key: PredictionKey, { partInfo }: Family): string {
  return partInfo.find((part) => part.key === key)?.meaning ?? key;
}

/** The columns, or constants, that describe each row's distribution under a model fitted elsewhere. */
export function suppliedFields(session: Session, predictions: Predictions): TemplateResult {
  const { model, table } = session;
  const outcome = outcomeColumn(model, table);
  const columns = table.columns.filter((column) => column.type === "number" && column !== outcome);
  const choices = [
    ...columns.map(({ name }) => ({ value: name, label: name })),
    { value: undefined, label: "A constant" },
  ];

  const field = (
    path: string,
    label: string,
    value: Prediction,
    constant: number,
    edited: (to: Prediction) => Predictions,
  ) => {
    const set = (to: Prediction = constant) => session.edit({ ...model, predictions: edited(to) });
    const [id, error] = [`prediction-${path}`, session.modelError(`predictions.${path}`)];
    if (typeof value === "string") return html`${selectField({ id, label, error, value, choices, set })}`;
    return html`${selectField({ id, label, value: undefined, choices, set })}
    ${numberField({ id: `${id}-constant`, label: `${label}, for every row`, error, value, set })}`;
  };

  const { probabilities, ...parts } = predictions;
  const levels = outcome && !model.trials ? levelOrder(model, outcome) : [];
  const error = session.modelError("predictions");
  const allConstant = Object.values(predictions)
    .flat()
    .every((value) => typeof value === "number");
  const isOfAll = /predictions(\.probabilities)?$/.test(error?.field ?? "");
  return html`
    <p class="hint">
      Predictions on the outcome's own scale, exposure included: from a GAM, a mixed model, boosting or held-out rows.
    </p>
    ${allConstant ? notice("warn", "No column is chosen yet, so every row has the same distribution.") : nothing}
    ${(Object.entries(parts) as [PredictionKey, Prediction][]).map(([key, value]) =>
      field(key, labelOf(key, familyNamed(model.family)), value, startingConstant(key), (to) => ({
        ...predictions,
        [key]: to,
      })),
    )}
    ${probabilities?.map((value, k) =>
      field(
        `probabilities.${k}`,
        `Probability of ${levels[k] ?? k}`,
        value,
        1 / probabilities.length,
        (to) => ({
          probabilities: probabilities.with(k, to),
        }),
      ),
    )}
    ${isOfAll ? fieldError("predictions", error) : nothing}
  `;
}
