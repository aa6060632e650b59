import { html, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { inputOf } from "./fields.js";

interface Slider {
  id: string;
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  /** The value as the user should see and hear it. */
  text: string;
  onInput(value: number): void;
  /** When the thumb is let go. */
  onChange?(value: number): void;
}

export function slider({
  id,
  label,
  value,
  min,
  max,
  step,
  text,
  onInput,
  onChange,
}: Slider): TemplateResult {
  return html`<div class="field slider">
    <label for=${id}>${label}</label>
    <span aria-hidden="true">${text}</span>
    <input
      id=${id}
      type="range"
      min=${min}
      max=${max}
      step=${step}
      aria-valuetext=${text}
      .value=${live(String(value))}
      @input=${(event: Event) => onInput(inputOf(event).valueAsNumber)}
      @change=${(event: Event) => onChange?.(inputOf(event).valueAsNumber)}
    />
  </div>`;
}
