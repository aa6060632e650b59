import { html, nothing, type TemplateResult } from "lit";
import { fixed } from "../../../base/numbers.js";
import { SCENARIO_SEEDS, scenarios } from "../../../compute/scenarios/simulate.js";
import type { ScenarioName } from "../../../compute/scenarios/types.js";
import "../ui/copy-button.js";
import { disclosure } from "../ui/disclosure.js";
import { checkbox, selectField, textField } from "../ui/fields.js";
import { slider } from "../ui/slider.js";
import { REPLICATIONS } from "./replications.js";
import {
  defaultsOf,
  ROW_CHOICES,
  type Settings,
  type Switch,
  seedAfter,
  servesElement,
  toTag,
} from "./settings.js";

export interface Controls {
  settings: Settings;
  /** What stands in the seed's field, while it is no seed. */
  badSeed: string | undefined;
  change(change: Partial<Settings>): void;
  enterSeed(text: string): void;
}

/** Each group of scenarios, by its first member. */
const GROUPS: Partial<Record<ScenarioName, string>> = {
  "poisson-small-mean": "Right models",
  "missing-covariate": "Right against wrong",
  bandwidth: "Smoothing and noise",
};

const CHOICES = scenarios.map((scenario, index) => ({
  value: scenario,
  label: scenario.title,
  group: scenarios
    .slice(0, index + 1)
    .map(({ name }) => GROUPS[name])
    .findLast(Boolean),
}));

function seedField({ settings, badSeed, change, enterSeed }: Controls): TemplateResult {
  const message = `A seed is a whole number from 0 to ${SCENARIO_SEEDS.max}. The plots show seed ${settings.seed}.`;
  return html`<div class="group-line">
    ${textField({
      id: "lab-seed",
      label: "Seed",
      value: badSeed ?? String(settings.seed),
      error: badSeed === undefined ? undefined : { code: "bad-analysis", message },
      set: (text) => enterSeed(text ?? ""),
    })}
    <button @click=${() => change({ seed: seedAfter(settings.seed, 1) })}>New data</button>
  </div>`;
}

export function controls(state: Controls): TemplateResult {
  const { settings, change } = state;
  const { label, min, max, step } = settings.scenario.effect;
  const toggle = (name: Switch, text: string) =>
    checkbox(text, settings[name], (on) => change({ [name]: on }));
  return html`<section class="card stack lab-controls" aria-label="Simulation settings">
    ${selectField({
      id: "lab-scenario",
      label: "Scenario",
      value: settings.scenario,
      choices: CHOICES,
      set: (scenario) => change(defaultsOf(scenario, settings.seed)),
    })}
    ${slider({
      id: "lab-n",
      label: "Rows, n",
      min: 0,
      max: ROW_CHOICES.length - 1,
      step: 1,
      value: ROW_CHOICES.findIndex((n) => n >= settings.n),
      text: fixed(settings.n, 0),
      onInput: (index) => change({ n: ROW_CHOICES[index] }),
    })}
    ${slider({
      id: "lab-effect",
      label: `Effect: ${label.replace(/^.(?![A-Z])/, (initial) => initial.toLowerCase())}`,
      min,
      max,
      step,
      value: settings.effect,
      text: fixed(settings.effect, 2),
      onInput: (effect) => change({ effect }),
    })}
    ${seedField(state)}
    <fieldset>
      <legend>Also show</legend>
      ${toggle("replications", `${REPLICATIONS} replications and their band`)}
      ${toggle("sensitivity", "Narrower and wider bandwidths")}
      ${toggle("twoSeeds", "Randomized residuals, two seeds")}
    </fieldset>
    ${disclosure(
      "Embed it in your page",
      html`<p class="hint">
          Pasted into any page, it draws these plots live.
          ${servesElement() ? nothing : html`First copy the package's <code>dist/element</code> to <code>/qerdf/</code> on that site.`}
        </p>
        <qerdf-copy class="hint" label="Copy the tag" .text=${toTag(settings)}></qerdf-copy>`,
    )}
  </section>`;
}
