import { html, nothing, type TemplateResult } from "lit";
import { counted } from "../../../base/wording.js";
import type { Kernel, Model } from "../../../contract/analysis/types.js";
import { familyNamed } from "../../../contract/families.js";
import type { CurveOptions } from "../../../present/charts/curve-chart.js";
import { succeeded } from "../../../present/charts/models.js";
import { countField } from "../editor/settings.js";
import type { Session } from "../state/session.js";
import { checkbox, numberField, selectField } from "../ui/fields.js";
import { slider } from "../ui/slider.js";

const LAYERS = {
  envelope: "Null envelope",
  bootstrap: "Bootstrap band",
  monotone: "Monotone curve",
  sensitivity: "Under- and oversmoothed",
  whole: "Never zoom",
  paper: "h and L2 in the heading",
};

/** What the user has chosen to see in the curve. */
export type Display = Record<keyof typeof LAYERS | "event", boolean>;

/** How the curve is shown, and the way to change that. */
export interface Showing {
  display: Display;
  show(display: Display): void;
}

export const FIRST_DISPLAY: Display = {
  envelope: true,
  bootstrap: false,
  monotone: false,
  sensitivity: false,
  whole: false,
  paper: false,
  event: true,
};

function isBinary({ family, trials, formula }: Model): boolean {
  return familyNamed(family).outcome === "binomial" && !trials && !/^\s*cbind\b/.test(formula ?? "");
}

export function curveOptions(display: Display, model: Model): CurveOptions {
  const { whole, envelope, ...layers } = display;
  // Left open, the chart draws the envelope once it exists, and until then the band that needs no replicates.
  return {
    ...layers,
    event: display.event && isBinary(model),
    ...(!envelope && { envelope }),
    ...(whole && { zoom: false }),
  };
}

/** The slider runs over log10 of the bandwidth. Rare events need the low end. */
const SLIDER = { min: -4, max: -0.3, step: 0.01 };

const rounded = (value: number) => Number(value.toPrecision(3));

export function bandwidthControl(session: Session): TemplateResult {
  const { bandwidth = "cv" } = session.settings;
  const { shown } = session.runner;
  const models = shown?.result.models ?? [];
  const model = [models[session.list.selected], ...models].filter(Boolean).find(succeeded);
  const value = typeof bandwidth === "number" ? bandwidth : (model?.bandwidth.value ?? 0.1);
  return html`${slider({
    id: "bandwidth",
    label: "Bandwidth",
    ...SLIDER,
    value: Number(Math.log10(value).toFixed(2)),
    text: String(rounded(value)),
    onInput: (power) => session.previewBandwidth(rounded(10 ** power)),
    onChange: (power) => session.configure({ bandwidth: rounded(10 ** power) }),
  })}
  <div class="group-line">
    ${numberField({
      id: "bandwidth-number",
      label: "Bandwidth as a number",
      placeholder: "auto",
      error: session.settingError("bandwidth"),
      value: bandwidth === "cv" ? undefined : bandwidth,
      set: (to) => session.configure({ bandwidth: to ?? "cv" }),
    })}
    ${checkbox("Cross-validate", bandwidth === "cv", (on) => session.configure({ bandwidth: on ? "cv" : rounded(value) }))}
  </div>`;
}

/** Enough for a band that holds still from one seed to the next. */
const BAND_REPLICATES = 200;

export function layerControls(session: Session, { display, show }: Showing, model: Model): TemplateResult {
  const box = (key: keyof Display, label: string) =>
    checkbox(label, display[key], (on) => {
      show({ ...display, [key]: on });
      if (on && key === "bootstrap" && !session.settings.bootstrap)
        session.configure({ bootstrap: BAND_REPLICATES });
    });
  return html`<div class="row choices">
    ${Object.entries(LAYERS).map(([key, label]) => box(key as keyof Display, label))}
    ${isBinary(model) ? box("event", "By the risk of the event") : nothing}
  </div>`;
}

export function estimatorFields(session: Session): TemplateResult {
  const { kernel = "epanechnikov", s } = session.settings;
  const ownPoints = html`<p class="hint">
    A saved analysis has set ${counted(s?.length ?? 0, "value")} of s.
    <button class="link" @click=${() => session.configure({ s: undefined })}>Choose them from the data</button>
  </p>`;
  return html`<div class="group-line">
      ${selectField<Kernel>({
        id: "kernel",
        label: "Kernel",
        value: kernel,
        choices: [
          { value: "epanechnikov", label: "Epanechnikov" },
          { value: "quartic", label: "Quartic" },
        ],
        set: (kernel) => session.configure({ kernel }),
      })}
      ${countField(session, "bootstrap", 0)}
    </div>
    ${s ? ownPoints : nothing}`;
}
