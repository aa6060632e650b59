import { html, nothing, type TemplateResult } from "lit";
import { toReport } from "../../../base/errors.js";
import { examples } from "../../../compute/scenarios/examples.js";
import { curveChart } from "../../../present/charts/curve-chart.js";
import { tableWorker } from "../shell/table-worker.js";
import "../ui/chart.js";
import type { ChartBuilder } from "../ui/chart.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";

/**
 * The first example, computed live. That also loads the core and the charts before a file is chosen, and shows at
 * once when this browser cannot run them.
 */
export class Showcase extends PageElement {
  static override properties = { build: { state: true }, failure: { state: true } };

  private build?: ChartBuilder;
  private failure?: string;

  protected override async firstUpdated(): Promise<void> {
    const [example] = examples;
    try {
      const table = await tableWorker.hold(example.data());
      const result = await table.assess(example.analysis).finally(table.release);
      this.build = (options) => curveChart(result, { ...options, support: false });
    } catch (error) {
      this.failure = toReport(error).message;
    }
  }

  protected override render(): TemplateResult {
    return html`<figure class="card stack showcase">
      <qerdf-chart .build=${this.build}></qerdf-chart>
      ${this.failure ? notice("bad", this.failure) : nothing}
      <figcaption class="hint">
        Two models of the same simulated insurance claims, fitted in this tab just now. The Poisson curve leaves the
        diagonal, and the negative binomial stays with it.
      </figcaption>
    </figure>`;
  }
}

customElements.define("qerdf-showcase", Showcase);
