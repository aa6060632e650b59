import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { LIMITS } from "../../../base/limits.js";
import { counted } from "../../../base/wording.js";
import { modelLabels } from "../../../compute/design/labels.js";
import type { Kernel } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import { rivals } from "../draft/edits.js";
import { withCopy, withEdit, withoutModel, withRivals } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { disclosure } from "../ui/disclosure.js";
import { checkbox, numberField, selectField } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { modelForm } from "./model-form.js";

function modelChooser(session: Session): TemplateResult {
  const { list, table } = session;
  const row = (label: string, index: number) => {
    const failed = "error" in (session.runner.shown?.result.models[index] ?? {});
    const remove = () => {
      session.setList(withoutModel(list, index));
      document.getElementById("models-heading")?.focus();
    };
    return html`<div class="model-row">
      <label class="check">
        <input type="radio" name="model" .checked=${live(index === list.selected)} @change=${() => session.select(index)} />
        <span>${label}</span> ${failed ? html`<span class="badge bad">failed</span>` : nothing}
      </label>
      <button class="quiet" aria-label="Remove ${label}" @click=${remove}>${icon("close")}</button>
    </div>`;
  };
  const join = (together: boolean) => {
    session.list = { ...list, together };
    if (together) session.setList(withEdit(session.list, session.model, table));
    else session.changed();
  };
  return html`
    <fieldset class="model-list">
      <legend class="visually-hidden">Model to edit</legend>
      ${modelLabels(list.models).map(row)}
    </fieldset>
    ${session.model.predictions ? nothing : checkbox("Same outcome and terms in all", list.together, join)}
  `;
}

function compareButton(session: Session): unknown {
  const { list, model, table } = session;
  const compared = withRivals(list, model.predictions ? [] : rivals(model, table), table);
  if (compared.models.length === list.models.length) return nothing;
  const compare = () => {
    session.setList(compared);
    document.getElementById("models-heading")?.focus();
  };
  return html`<button @click=${compare}>
    Compare all ${familyNamed(model.family).outcome === "count" ? "families" : "links"}
  </button>`;
}

function settingsFields(session: Session): TemplateResult {
  const { settings, runner } = session;
  const errorOf = (key: string) => (runner.error?.field === key ? runner.error : undefined);
  const number = (key: "test" | "bootstrap" | "seed", label: string, placeholder: string) =>
    numberField({
      id: key,
      label,
      placeholder,
      error: errorOf(key),
      value: settings[key],
      set: (value) => session.configure({ [key]: value ?? Number(placeholder) }),
    });
  const ownPoints = html`<p class="hint">
    A saved analysis has set ${counted(settings.s?.length ?? 0, "value")} of s.
    <button class="link" @click=${() => session.configure({ s: undefined })}>Choose them from the data</button>
  </p>`;
  return disclosure(
    "Test, bootstrap and kernel",
    html`<div class="fields">
        ${number("test", "Test replicates", "0")} ${number("bootstrap", "Bootstrap replicates", "0")}
        ${number("seed", "Seed", "1")}
        ${selectField<Kernel>({
          id: "kernel",
          label: "Kernel",
          value: settings.kernel ?? "epanechnikov",
          choices: [
            { value: "epanechnikov", label: "Epanechnikov" },
            { value: "quartic", label: "Quartic" },
          ],
          set: (kernel) => session.configure({ kernel }),
        })}
      </div>
      ${settings.s ? ownPoints : nothing}`,
    ["test", "bootstrap", "seed"].some(errorOf),
  );
}

export function modelPanel(session: Session): TemplateResult {
  const { list } = session;
  const several = list.models.length > 1;
  return html`<section class="card stack model-panel" aria-labelledby="models-heading">
    <div class="row spread">
      <h2 id="models-heading" tabindex="-1">${several ? "Models" : "Model"}</h2>
      <div class="row">
        ${compareButton(session)}
        <button
          aria-label="Add a copy of this model"
          title="Add a copy of this model"
          ?disabled=${list.models.length >= LIMITS.models}
          @click=${() => session.setList(withCopy(list))}
        >${icon("plus")} Add</button>
      </div>
    </div>
    ${several ? modelChooser(session) : nothing} ${keyed(list.selected, modelForm(session))}
    <div class="folds last">${settingsFields(session)}</div>
  </section>`;
}
