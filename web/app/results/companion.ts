import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Analysis } from "../../analysis/types.js";
import type { ChartOptions, ChartSpec } from "../../charts/types.js";
import { type ErrorReport, toReport } from "../../errors.js";
import type { Result } from "../../result/types.js";
import type { HeldTable } from "../../workspace/client.js";
import "../ui/chart.js";
import { errorText } from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";

export type ViewChart = (result: Result, options: ChartOptions) => ChartSpec;

/** Charts of views that are computed only once they are looked at. */
export class Companion extends PageElement {
  static override properties = {
    table: { attribute: false },
    request: { attribute: false },
    charts: { attribute: false },
  };

  table?: HeldTable;
  request?: Analysis;
  /** By the name that each is saved under. */
  charts: Record<string, ViewChart> = {};
  #asked?: { table: HeldTable; request: string; controller: AbortController };
  #loading = false;
  #result?: Result;
  #error?: ErrorReport;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#asked?.controller.abort();
  }

  protected override willUpdate(): void {
    const { table } = this;
    const request = JSON.stringify(this.request);
    if (!table || !this.request || (table === this.#asked?.table && request === this.#asked.request)) return;
    this.#asked?.controller.abort();
    this.#asked = { table, request, controller: new AbortController() };
    void this.#compute(table, this.request, this.#asked.controller.signal);
  }

  async #compute(table: HeldTable, request: Analysis, signal: AbortSignal): Promise<void> {
    this.#loading = true;
    const [result, error] = await table.assess(request, { signal }).then(
      (result) => [result, undefined] as const,
      (error) => [undefined, toReport(error)] as const,
    );
    if (signal.aborted) return;
    [this.#result, this.#error, this.#loading] = [result, error, false];
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const result = this.#result;
    const chart = ([name, draw]: [string, ViewChart]) =>
      result &&
      html`<qerdf-chart
        save-as=${name}
        .build=${guard([result, name], () => (options: ChartOptions) => draw(result, options))}
      ></qerdf-chart>`;
    return html`<div class="stack ${this.#loading ? "stale" : ""}" aria-busy=${this.#loading}>
      ${this.#loading && !result ? html`<p class="placeholder">Computing…</p>` : nothing}
      ${this.#error ? notice("bad", errorText(this.#error)) : nothing} ${Object.entries(this.charts).map(chart)}
    </div>`;
  }
}

customElements.define("qerdf-companion", Companion);
