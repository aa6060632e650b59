import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { ErrorReport } from "../../../base/errors.js";
import { icon } from "./icons.js";
import { errorText } from "./page-words.js";

export interface Field {
  id: string;
  label: string;
  hint?: unknown;
  /** A hint that shows only while the field is pointed at or has the focus. */
  about?: string;
  error?: ErrorReport;
  /** The label stands beside the control. */
  inline?: boolean;
}

export interface Choice<Value> {
  value: Value;
  label: string;
  group?: string;
}

/** Choices that read as their values. */
export function choicesOf<Value extends string>(values: readonly Value[]): Choice<Value>[] {
  return values.map((value) => ({ value, label: value }));
}

export function optionalColumn(columns: { name: string }[]): Choice<string | undefined>[] {
  return [{ value: undefined, label: "None" }, ...choicesOf(columns.map(({ name }) => name))];
}

export const inputOf = (event: Event) => event.target as HTMLInputElement;

export function fieldError(id: string, error: ErrorReport | undefined): unknown {
  return error
    ? html`<p class="field-error" id="${id}-error">${icon("alert")}<span>${errorText(error)}</span></p>`
    : nothing;
}

export function describedBy({ id, hint, about, error }: Field): string | typeof nothing {
  return [error && `${id}-error`, (hint ?? about) && `${id}-hint`].filter(Boolean).join(" ") || nothing;
}

export function labelled(
  { id, label, hint, about, error, inline }: Field,
  control: TemplateResult,
): TemplateResult {
  return html`<div class="field ${inline ? "inline" : ""}">
    <label for=${id}>${label}</label>
    ${control} ${fieldError(id, error)} ${hint ? html`<p class="hint" id="${id}-hint">${hint}</p>` : nothing}
    ${about && !hint ? html`<p class="about-field" id="${id}-hint">${about}</p>` : nothing}
  </div>`;
}

export interface Choosing<Value> {
  value: Value;
  choices: Choice<Value>[];
  set(value: Value): void;
}

/** A value that is not among the choices, as a saved analysis can bring, is shown as one more. */
function completed<Value>({ value, choices }: Choosing<Value>): Choice<Value>[] {
  return choices.some((choice) => choice.value === value)
    ? choices
    : [...choices, { value, label: String(value) }];
}

/** A list without a visible label, unless `field` has one that `labelled` shows. */
export function select<Value>(choosing: Choosing<Value>, field: Field | { name: string }): TemplateResult {
  const choices = completed(choosing);
  const option = (choice: Choice<Value>) =>
    html`<option value=${choices.indexOf(choice)} .selected=${live(choice.value === choosing.value)}>${choice.label}</option>`;
  const groups = [...new Set(choices.map(({ group }) => group))].map((name) => {
    const options = choices.filter(({ group }) => group === name).map(option);
    return name ? html`<optgroup label=${name}>${options}</optgroup>` : options;
  });
  const named = "name" in field;
  return html`<select
    id=${named ? nothing : field.id}
    aria-label=${named ? field.name : nothing}
    aria-invalid=${!named && !!field.error}
    aria-describedby=${named ? nothing : describedBy(field)}
    @change=${(event: Event) => choosing.set(choices[Number(inputOf(event).value)].value)}
  >${groups}</select>`;
}

export function selectField<Value>(field: Field & Choosing<Value>): TemplateResult {
  return labelled(field, select(field, field));
}

interface Entry<Value> extends Field {
  value: Value | undefined;
  placeholder?: string;
  /** Called on Enter or on leaving the field, with `undefined` when it is empty. */
  set(value: Value | undefined): void;
}

function entry(field: Entry<string>, inputMode: "text" | "decimal"): TemplateResult {
  return labelled(
    field,
    html`<input
      type="text"
      id=${field.id}
      inputmode=${inputMode}
      autocomplete="off"
      spellcheck="false"
      placeholder=${field.placeholder ?? nothing}
      aria-invalid=${!!field.error}
      aria-describedby=${describedBy(field)}
      .value=${field.value ?? ""}
      @change=${(event: Event) => field.set(inputOf(event).value.trim() || undefined)}
    />`,
  );
}

export function textField(field: Entry<string>): TemplateResult {
  return entry(field, "text");
}

/**
 * A number input would turn a slip into "empty" and so into the default. Here, text that is no number goes on as
 * it is, for the validator to refuse beside the field.
 */
export function numberField(field: Entry<number>): TemplateResult {
  const set = (text: string | undefined) =>
    field.set(text === undefined || !Number.isFinite(Number(text)) ? (text as never) : Number(text));
  return entry({ ...field, value: field.value?.toString(), set }, "decimal");
}

export function checkbox(label: unknown, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  return html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${(event: Event) => set(inputOf(event).checked)} />
    <span>${label}</span>
  </label>`;
}

/** One of the radio buttons that share a `name`. */
export function radio(name: string, label: unknown, checked: boolean, choose: () => void): TemplateResult {
  return html`<label class="check">
    <input type="radio" name=${name} .checked=${live(checked)} @change=${choose} />
    <span>${label}</span>
  </label>`;
}

/** A hidden input for files, which a button opens by its `id`. */
export function fileInput(id: string, take: (files: File[]) => unknown, multiple = false): TemplateResult {
  const chosen = (event: Event) => {
    const input = inputOf(event);
    if (input.files?.length) take([...input.files]);
    // So that the same file, once corrected, can be chosen again.
    input.value = "";
  };
  return html`<input type="file" id=${id} ?multiple=${multiple} hidden @change=${chosen} />`;
}
