import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { CurveOptions } from "../../../present/charts/curve-chart.js";
import { succeeded } from "../../../present/charts/models.js";
import type { Session } from "../state/session.js";
import { disclosure } from "../ui/disclosure.js";
import { checkbox, fieldError, inputOf } from "../ui/fields.js";

const LAYERS = {
  envelope: "Null envelope",
  bootstrap: "Bootstrap band",
  monotone: "Monotone curve",
  sensitivity: "Under- and oversmoothed",
  whole: "Never zoom",
};

/** What the user has chosen to see in the curves. */
export type Display = Record<keyof typeof LAYERS, boolean>;

export const FIRST_DISPLAY: Display = {
  envelope: true,
  bootstrap: true,
  monotone: false,
  sensitivity: false,
  whole: false,
};

export function curveOptions({ whole, ...layers }: Display): CurveOptions {
  return { ...layers, ...(whole && { zoom: false }) };
}

/** The slider runs over log10 of the bandwidth. Rare events need the low end. */
const SLIDER = { min: -4, max: -0.3, step: 0.01 };

const rounded = (value: number) => Number(value.toPrecision(3));

export function bandwidthControl(session: Session): TemplateResult {
  const { bandwidth = "cv" } = session.settings;
  const { shown, error } = session.runner;
  const models = shown?.result.models ?? [];
  const model = [models[session.list.selected], ...models].filter(Boolean).find(succeeded);
  const value = typeof bandwidth === "number" ? bandwidth : (model?.bandwidth.value ?? 0.1);
  const slid = (event: Event) => rounded(10 ** Number(inputOf(event).value));
  const typed = (event: Event) => {
    const text = inputOf(event).value.trim();
    // Text that is no number goes on as it is, for the validator to refuse.
    session.configure({ bandwidth: text === "" ? "cv" : Number(text) || (text as never) });
  };
  const fault = error?.field === "bandwidth" ? error : undefined;
  return html`<div class="bandwidth">
      <label for="bandwidth">Bandwidth</label>
      <input
        type="range"
        id="bandwidth"
        min=${SLIDER.min}
        max=${SLIDER.max}
        step=${SLIDER.step}
        aria-valuetext=${rounded(value)}
        .value=${live(Math.log10(value).toFixed(2))}
        @input=${(event: Event) => session.previewBandwidth(slid(event))}
        @change=${(event: Event) => session.configure({ bandwidth: slid(event) })}
      />
      <input
        type="text"
        inputmode="decimal"
        aria-label="Bandwidth as a number"
        aria-invalid=${!!fault}
        aria-describedby=${fault ? "bandwidth-error" : nothing}
        placeholder="auto"
        .value=${bandwidth === "cv" ? "" : String(bandwidth)}
        @change=${typed}
      />
      ${checkbox("Cross-validate", bandwidth === "cv", (on) => session.configure({ bandwidth: on ? "cv" : rounded(value) }))}
    </div>
    ${fieldError("bandwidth", fault)}`;
}

export function layerControls(display: Display, set: (display: Display) => void): TemplateResult {
  const keys = Object.keys(LAYERS) as (keyof Display)[];
  const boxes = keys.map((key) =>
    checkbox(LAYERS[key], display[key], (on) => set({ ...display, [key]: on })),
  );
  return disclosure("Bands and lines", html`<div class="row layers">${boxes}</div>`);
}
