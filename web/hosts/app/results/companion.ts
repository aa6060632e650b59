import { html, nothing, type TemplateResult } from "lit";
import { type ErrorReport, toReport } from "../../../base/errors.js";
import type { Analysis } from "../../../contract/analysis/types.js";
import type { ChartRequest } from "../../../present/charts/kinds.js";
import type { HeldTable } from "../../table-worker/client.js";
import { ThemeController } from "../shell/theme.js";
import "../ui/chart.js";
import type { ChartBuilder } from "../ui/chart.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import { errorText } from "../ui/page-words.js";

export interface CompanionRequest {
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

  table?: HeldTable;
  request?: CompanionRequest;
  private width = 0;
  readonly #theme = new ThemeController(this);
  #asked?: { table: HeldTable; key: string; controller: AbortController };
  #loading = true;
  #charts: { name: string; build: ChartBuilder }[] = [];
  #error?: ErrorReport;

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
    this.#asked?.controller.abort();
  }

  protected override willUpdate(): void {
    const { table, request, width } = this;
    const key = JSON.stringify([request, width, this.#theme.value]);
    if (!table || !request || width === 0 || (table === this.#asked?.table && key === this.#asked.key))
      return;
    this.#asked?.controller.abort();
    this.#asked = { table, key, controller: new AbortController() };
    void this.#compute(table, request, this.#asked.controller.signal);
  }

  async #compute(table: HeldTable, request: CompanionRequest, signal: AbortSignal): Promise<void> {
    const { analysis, names, column, model, stem } = request;
    const onScreen = { width: this.width, theme: this.#theme.value };
    const wanted = names.flatMap((name): ChartRequest[] => [
      { name, model, options: { ...onScreen, column } },
      { name, model, options: { column } },
    ]);
    this.#loading = true;
    try {
      const specs = await table.charts(analysis, wanted, signal);
      // A chart that is being saved is asked for without a width.
      this.#charts = names.map((name, index) => ({
        name: `${stem}-${name}`,
        build: ({ width }) => specs[2 * index + (width === undefined ? 1 : 0)],
      }));
      this.#error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      [this.#charts, this.#error] = [[], toReport(error)];
    }
    this.#loading = false;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    return html`<div class="stack ${this.#loading ? "stale" : ""}" aria-busy=${this.#loading && this.width > 0}>
      ${this.#loading && this.#charts.length === 0 ? html`<p class="placeholder">Computing…</p>` : nothing}
      ${this.#error ? notice("bad", errorText(this.#error)) : nothing}
      ${this.#charts.map(({ name, build }) => html`<qerdf-chart save-as=${name} .build=${build}></qerdf-chart>`)}
    </div>`;
  }
}

customElements.define("qerdf-companion", Companion);
