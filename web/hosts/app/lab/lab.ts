import { html, nothing, type TemplateResult } from "lit";
import { fixed } from "../../../base/numbers.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import { controls } from "./controls.js";
import "./grid-figure.js";
import "./lab.css";
import { REPLICATIONS } from "./replications.js";
import { resultsView } from "./results-view.js";
import { LabRunner } from "./runner.js";
import { firstSettings, fromHash, isSeed, type Settings, toHash } from "./settings.js";

/** Browsers limit how often the address may change, and a dragged slider would pass that limit. */
const ADDRESS_DELAY_MS = 300;

/** The view for learning to read the plot. Its settings stand in the address, so that a lesson can link to them. */
export class Lab extends PageElement {
  readonly #runner = new LabRunner(firstSettings(), () => this.requestUpdate());
  #badSeed: string | undefined;
  #ignored: string[] = [];
  #addressTimer: ReturnType<typeof setTimeout> | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("hashchange", this.#followLink);
    this.#followLink();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("hashchange", this.#followLink);
  }

  readonly #followLink = () => {
    clearTimeout(this.#addressTimer);
    const link = fromHash(location.hash);
    this.#ignored = link?.ignored ?? [];
    if (link) this.#badSeed = undefined;
    this.#runner.set(link?.settings ?? this.#runner.settings);
  };

  readonly #change = (change: Partial<Settings>) => {
    if ("seed" in change) this.#badSeed = undefined;
    this.#ignored = [];
    this.#runner.set({ ...this.#runner.settings, ...change });
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => {
      if (location.hash.startsWith("#lab")) history.replaceState(null, "", toHash(this.#runner.settings));
    }, ADDRESS_DELAY_MS);
  };

  readonly #enterSeed = (text: string) => {
    if (/^\d+$/.test(text) && isSeed(Number(text))) return this.#change({ seed: Number(text) });
    this.#badSeed = text;
    this.requestUpdate();
  };

  #status(): TemplateResult {
    const { busy, progress, results } = this.#runner;
    const shown = results && `${fixed(results.settings.n, 0)} simulated rows, seed ${results.settings.seed}`;
    const words = progress !== undefined ? "Replicating…" : busy ? "Working…" : shown;
    return html`<div class="row run-status hint">
      <span role="status">${words}</span>
      ${
        progress === undefined
          ? nothing
          : html`<progress aria-label="Replications" max=${REPLICATIONS} value=${progress}></progress>
              <button @click=${() => this.#change({ replications: false })}>Cancel</button>`
      }
    </div>`;
  }

  #results(): TemplateResult {
    const { settings, results, error, busy } = this.#runner;
    // Words and plots change together, so the words follow what is drawn.
    const { title, description, truth } = (results?.settings ?? settings).scenario;
    const ignored = `The link's ${this.#ignored.join(" and ")} could not be used, so the default is shown.`;
    return html`<section class="stack" aria-labelledby="lab-title" aria-busy=${busy}>
      <div class="stack lab-heading">
        <div class="row spread"><h2 id="lab-title">${title}</h2>${this.#status()}</div>
        <p>${description}</p>
        <p class="hint"><b>The truth:</b> ${truth}. ${this.#covariates(truth)}</p>
      </div>
      ${this.#ignored.length > 0 ? notice("warn", ignored) : nothing}
      ${error ? notice("bad", `${error} Try more rows, or another seed.`) : nothing}
      ${results ? resultsView(results, settings, () => this.#runner.redrawNoise()) : nothing}
      ${results || error ? nothing : html`<p class="placeholder">Simulating…</p>`}
    </section>`;
  }

  #covariates(truth: string): string {
    return /\bz\b/.test(truth)
      ? "Here x and z are standard normal."
      : "Here x is standard normal, and d is 1 in 70% of rows, otherwise 0.";
  }

  protected override render(): TemplateResult {
    const { settings } = this.#runner;
    return html`<div class="stack lab">
      <div class="stack lab-heading">
        <h1>Learn to read the plot</h1>
        <p class="muted">
          Simulate data whose truth you know, and see what right and wrong models do to the curve. Most scenarios follow
          Lu Yang's paper of 2021, which introduced it. Under each curve stands the whole verdict, with its findings.
          <button class="link" @click=${() => this.querySelector<HTMLElement>("#lab-how")?.focus()}>How is the curve made?</button>
        </p>
      </div>
      <div class="lab-bench">
        ${controls({ settings, badSeed: this.#badSeed, change: this.#change, enterSeed: this.#enterSeed })}
        ${this.#results()}
      </div>
      <section class="stack" aria-labelledby="lab-how">
        <div class="stack lab-heading">
          <h2 id="lab-how" tabindex="-1">How the curve is made</h2>
          <p class="muted">
            A model gives each row a grid of probabilities: F(0) that y is 0, F(1) that y is 1 or less, and so on. To
            check a probability s, the curve takes each row's nearest grid point H, keeps the rows whose H is close to
            s, and counts how often the event came true.
          </p>
        </div>
        <qerdf-grid-figure></qerdf-grid-figure>
      </section>
    </div>`;
  }
}

customElements.define("qerdf-lab", Lab);
