import { html, type TemplateResult } from "lit";
import { fixed } from "../../../base/numbers.js";
import { radio } from "../ui/fields.js";
import { PageElement } from "../ui/page-element.js";
import { slider } from "../ui/slider.js";
import { GRID_MODELS, kernelWeight, nearestPoint } from "./grid.js";
import { drawGrid, type GridState, pointedAt } from "./grid-drawing.js";

const S = { min: 0.02, max: 0.98, step: 0.01 };
const ETA_STEP = 0.05;

const snap = (value: number, min: number, max: number, step: number) =>
  Number((Math.round(Math.min(max, Math.max(min, value)) / step) * step).toFixed(2));

/** The interactive figure of how H picks a row's grid point nearest to s. */
export class GridFigure extends PageElement {
  #state: GridState = { model: GRID_MODELS[0], eta: 0.7, s: 0.5, bandwidth: 0.06 };

  #change(change: Partial<GridState>): void {
    const { model, eta, s, bandwidth } = { ...this.#state, ...change };
    this.#state = {
      model,
      bandwidth,
      eta: snap(eta, ...model.domain, ETA_STEP),
      s: snap(s, S.min, S.max, S.step),
    };
    this.requestUpdate();
  }

  readonly #drag = (event: PointerEvent) => {
    if (event.buttons !== 1) return;
    const { eta, s } = pointedAt(event, this.#state.model);
    // A finger that moves up or down is scrolling the page.
    this.#change(event.pointerType === "touch" ? { eta } : { eta, s });
  };

  #story(): TemplateResult {
    const { model, eta, s, bandwidth } = this.#state;
    const grid = model.grid(eta);
    const k = nearestPoint(grid, s);
    const weight = kernelWeight(grid[k] - s, bandwidth);
    return html`This row's grid point nearest to s = ${s.toFixed(2)} is <b>H = F(${k}) = ${grid[k].toFixed(3)}</b>.
    ${
      weight > 0
        ? html`It lies in the shaded window, so the row counts, with <b>${Math.max(1, Math.round(100 * weight))}% of full weight</b>. It adds a 1 to the average if its y is ${k === 0 ? "0" : `${k} or less`}, and a 0 if not.`
        : html`It lies outside the shaded window, so the row has <b>no weight</b> here. It will count at another s.`
    }`;
  }

  protected override render(): TemplateResult {
    const { model, eta, s, bandwidth } = this.#state;
    const choice = (option: GridState["model"]) =>
      radio("lab-grid-model", option.label, option === model, () => this.#change({ model: option }));
    return html`<div class="card lab-figure">
      <figure class="stack">
        ${drawGrid(this.#state, this.#drag)}
        <figcaption class="hint">
          Thin lines: the grid points F(k). Bold: H, the one nearest to s. Drag in the figure, or use the sliders.
        </figcaption>
      </figure>
      <div class="stack">
        <fieldset>
          <legend>Outcome</legend>
          <div class="row choices">${GRID_MODELS.map(choice)}</div>
        </fieldset>
        ${slider({ id: "lab-grid-s", label: "Probability s", ...S, value: s, text: s.toFixed(2), onInput: (s) => this.#change({ s }) })}
        ${slider({
          id: "lab-grid-eta",
          label: "The row's linear predictor",
          min: model.domain[0],
          max: model.domain[1],
          step: ETA_STEP,
          value: eta,
          text: fixed(eta, 2),
          onInput: (eta) => this.#change({ eta }),
        })}
        ${slider({
          id: "lab-grid-bandwidth",
          label: "Bandwidth h",
          min: 0.01,
          max: 0.15,
          step: 0.005,
          value: bandwidth,
          text: bandwidth.toFixed(3),
          onInput: (bandwidth) => this.#change({ bandwidth }),
        })}
        <p id="lab-grid-story" class="lab-story" aria-live="polite">${this.#story()}</p>
        <p class="hint">
          The curve at s is that weighted average over all rows. Under a right model each row adds a 1 with
          probability H, which is close to s: so the curve follows the diagonal. Larger counts have finer grids, so more
          rows count at every s.
        </p>
      </div>
    </div>`;
  }
}

customElements.define("qerdf-grid-figure", GridFigure);
