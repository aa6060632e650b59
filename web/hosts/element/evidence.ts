import { html, type TemplateResult } from "lit/html.js";
import type { ActualExpected } from "../../contract/result/checks.js";
import { evidenceChart } from "../../present/charts/actual-expected-chart.js";
import type { ThemeName } from "../../present/charts/types.js";
import { type DrawnChart, drawChart } from "../../present/render/draw-chart.js";

const WIDEST = 520;

/** The charts of findings. Each is drawn when its fold is opened. */
export class EvidenceCharts {
  readonly #open = new Map<HTMLDetailsElement, { evidence: ActualExpected; chart: DrawnChart }>();
  #theme: ThemeName = "light";

  constructor(private readonly onError: (error: unknown) => void) {}

  fold(evidence: ActualExpected): TemplateResult {
    const toggle = ({ target }: Event) => this.#toggle(target as HTMLDetailsElement, evidence);
    return html`<details @toggle=${toggle}><summary>Actual against expected</summary><div></div></details>`;
  }

  setTheme(theme: ThemeName): void {
    if (theme === this.#theme) return;
    this.#theme = theme;
    for (const { evidence, chart } of this.#open.values())
      chart.update(this.#build(evidence)).catch(this.onError);
  }

  /** Closes the folds, which are about to be given to other findings. */
  clear(): void {
    for (const [fold, { chart }] of this.#open) {
      chart.dispose();
      fold.open = false;
    }
    this.#open.clear();
  }

  #build(evidence: ActualExpected) {
    return (width: number) => evidenceChart(evidence, { theme: this.#theme, width: Math.min(width, WIDEST) });
  }

  #toggle(fold: HTMLDetailsElement, evidence: ActualExpected): void {
    this.#open.get(fold)?.chart.dispose();
    this.#open.delete(fold);
    if (!fold.open) return;
    const chart = drawChart(fold.lastElementChild as HTMLElement, this.#build(evidence));
    chart.ready.catch(this.onError);
    this.#open.set(fold, { evidence, chart });
  }
}
