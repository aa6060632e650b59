import type { AnswerChart } from "../../present/answer/types.js";
import type { ThemeName } from "../../present/charts/types.js";
import { type DrawnChart, drawChart } from "../../present/render/draw-chart.js";

const WIDEST = 520;

interface Slot {
  node: HTMLElement;
  chart: AnswerChart;
  drawn?: DrawnChart;
}

/** The charts of an answer. Each is drawn once it has a size, which within a fold is when that is opened. */
export class AnswerCharts {
  #slots = new Map<string, Slot>();
  /** Those of the last rendering that this one has not asked for yet. */
  #stale = new Map<string, Slot>();
  #theme: ThemeName = "light";
  readonly #sizes = new ResizeObserver((entries) => {
    for (const slot of this.#slots.values()) {
      if (
        slot.drawn ||
        !entries.some(({ target, contentRect }) => target === slot.node && contentRect.width > 0)
      )
        continue;
      slot.drawn = drawChart(slot.node, this.#build(slot));
      slot.drawn.ready.catch(this.onError);
    }
  });

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Runs a rendering, which calls `node`. Charts that it no longer asks for are freed. */
  during(theme: ThemeName, rendering: () => void): void {
    const isNew = theme !== this.#theme;
    [this.#theme, this.#stale, this.#slots] = [theme, this.#slots, new Map()];
    rendering();
    for (const { node, drawn } of this.#stale.values()) {
      this.#sizes.unobserve(node);
      drawn?.dispose();
    }
    this.#stale.clear();
    if (isNew)
      for (const slot of this.#slots.values()) slot.drawn?.update(this.#build(slot)).catch(this.onError);
  }

  node(chart: AnswerChart): HTMLElement {
    let key = `${chart.name} ${chart.key}`;
    while (this.#slots.has(key)) key += "+";
    const slot = this.#stale.get(key) ?? { chart, node: document.createElement("div") };
    if (!this.#stale.delete(key)) this.#sizes.observe(slot.node);
    this.#slots.set(key, slot);
    return slot.node;
  }

  clear(): void {
    this.during(this.#theme, () => {});
  }

  #build({ chart }: Slot) {
    return (width: number) => chart.build({ theme: this.#theme, width: Math.min(width, WIDEST) });
  }
}
