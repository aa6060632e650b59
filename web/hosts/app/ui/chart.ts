import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { toReport } from "../../../base/errors.js";
import type { ChartOptions, ChartSpec } from "../../../present/charts/types.js";
import { type DrawnChart, drawChart } from "../../../present/render/draw-chart.js";
import { download, FIGURE_FORMATS } from "../export/download.js";
import { ThemeController } from "../shell/theme.js";
import { icon } from "./icons.js";
import { notice } from "./notice.js";
import { PageElement } from "./page-element.js";

export type ChartBuilder = (options: Pick<ChartOptions, "theme" | "width">) => ChartSpec;

/**
 * A chart that follows the theme and its own width. It is drawn again whenever `build` is a new function,
 * so bind that with Lit's `guard`. With `save-as`, it offers itself for download under that name.
 */
export class Chart extends PageElement {
  static override properties = {
    build: { attribute: false },
    saveAs: { attribute: "save-as" },
    failure: { state: true },
  };

  build?: ChartBuilder;
  saveAs?: string;
  private failure?: { of: "drawing" | "saving"; message: string };
  readonly #theme = new ThemeController(this);
  #drawn?: DrawnChart;
  #drawnTheme?: string;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#drawn?.dispose();
    this.#drawn = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    const { build } = this;
    const theme = this.#theme.value;
    if (!build || !this.isConnected) return;
    if (this.#drawn && !changed.has("build") && theme === this.#drawnTheme) return;
    this.#drawnTheme = theme;
    const layOut = (width: number) => build({ theme, width });
    const updating = this.#drawn?.update(layOut);
    this.#drawn ??= drawChart(this.querySelector(".stage") as HTMLElement, layOut);
    void this.#watch("drawing", updating ?? this.#drawn.ready);
  }

  async #watch(of: "drawing" | "saving", work: Promise<void>): Promise<void> {
    try {
      await work;
      this.failure = undefined;
    } catch (error) {
      this.failure = { of, message: toReport(error).message };
    }
    if (of === "drawing") this.dispatchEvent(new Event("drawn", { bubbles: true }));
  }

  protected override render(): TemplateResult {
    const { build, saveAs, failure } = this;
    const saveButton = ({ label, ending, make }: (typeof FIGURE_FORMATS)[number]) => {
      const save = async () => {
        if (build) download(`${saveAs}${ending}`, await make(build({})));
      };
      return html`<button class="quiet" aria-label="Save this chart: ${label}" @click=${() => this.#watch("saving", save())}>
        ${label}
      </button>`;
    };
    return html`
      <div class="stage" ?hidden=${failure?.of === "drawing"}></div>
      ${failure ? notice("bad", failure.message) : nothing}
      ${saveAs ? html`<div class="row save hint">${icon("download")}${FIGURE_FORMATS.map(saveButton)}</div>` : nothing}
    `;
  }
}

customElements.define("qerdf-chart", Chart);
