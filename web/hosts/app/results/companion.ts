import { html, nothing } from "lit";

import type { Analysis } from "../../../contract/analysis/types.js";
import type { ChartRequest } from "../../../present/charts/kinds.js";
import type { HeldTable } from "../../table-worker/client.js";
import { ThemeController } from "../shell/theme.js";
import "../ui/chart.js";
import type { ChartBuilder } from "../ui/chart.js";
import { computed } from "../ui/computed.js";
import { PageElement } from "../ui/page-element.js";

interface CompanionRequest {
  analysis: Analysis;
  /** Of chart kinds. The worker adds what they need to the analysis. */
  names: string[];
  column?: string;
  model?: number;
  /** The start of the names that the charts are saved under. */
  stem: string;
}

/** A new width costs a refit, so widths come in steps. */
const WIDTH_STEP = 40;

/** Charts of views that are computed, and laid out, in the worker once they are looked at. */
export class Companion extends PageElement {
  static override properties = {
    table: { attribute: false },
    request: { attribute: false },
    width: { state: true },
  };

  table!: HeldTable;
  request!: CompanionRequest;
  private width = 0;
  readonly #theme = new ThemeController(this);
  readonly #sizes = new ResizeObserver(([{ contentRect }]) => {
    this.width = WIDTH_STEP * Math.floor(contentRect.width / WIDTH_STEP) || this.width;
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#sizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#sizes.disconnect();
  }

  async #charts(signal: AbortSignal): Promise<unknown> {
    const { analysis, names, column, model, stem } = this.request;
    const onScreen = { width: this.width, theme: this.#theme.value };
    const wanted = names.flatMap((name): ChartRequest[] => [
      { name, model, options: { ...onScreen, column } },
      { name, model, options: { column } },
    ]);
    const specs = await this.table.charts(analysis, wanted, signal);
    return names.map((name, index) => {
      // A chart that is being saved is asked for without a width.
      const build: ChartBuilder = ({ width }) => specs[2 * index + (width === undefined ? 1 : 0)];
      return html`<qerdf-chart save-as="${stem}-${name}" .build=${build}></qerdf-chart>`;
    });
  }

  protected override render(): unknown {
    const { table, request, width } = this;
    if (width === 0) return nothing;
    const inputs = [table, JSON.stringify(request), width, this.#theme.value];
    return computed(inputs, (signal) => this.#charts(signal), html`<p class="placeholder">Computing…</p>`);
  }
}

customElements.define("qerdf-companion", Companion);
