import type { TopLevelSpec } from "vega-lite";
import { printWidth } from "../charts/caption.js";
import { createTooltip } from "./tooltip.js";

/** A spec, which shrinks to fit, or a function of the width, which is laid out anew when that changes. */
export type Drawable = TopLevelSpec | ((width: number) => TopLevelSpec);

export interface DrawnChart {
  /** Settles when the first drawing is on the page. */
  ready: Promise<void>;
  /** The old drawing stays until the new one is whole. Of updates in quick succession, the last wins. */
  update(chart: Drawable): Promise<void>;
  dispose(): void;
}

/** For a container that is not laid out yet. */
const FALLBACK_WIDTH = 480;
/** A change this small is left to scaling; a scroll bar that comes and goes cannot start a loop. */
const WIDTH_SLACK = 20;

function present(stage: HTMLElement, spec: TopLevelSpec): void {
  stage.setAttribute("role", "img");
  stage.removeAttribute("aria-roledescription");
  stage.setAttribute("aria-label", spec.description ?? "Chart");
  const svg = stage.querySelector("svg") as SVGSVGElement;
  svg.setAttribute("aria-hidden", "true");
  Object.assign(svg.style, { display: "block", maxWidth: "100%", height: "auto", margin: "0 auto" });
  const widthMm = printWidth(spec);
  if (widthMm !== undefined) svg.style.width = `${widthMm}mm`;
}

/** Draws a chart as SVG at the end of `container`, loading Vega on first use. */
export function drawChart(container: HTMLElement, chart: Drawable): DrawnChart {
  const host = document.createElement("div");
  host.className = "qerdf-chart";
  // The chart takes its width from the container, and never gives it one.
  Object.assign(host.style, {
    position: "relative",
    width: "100%",
    contain: "inline-size",
    direction: "ltr",
  });
  container.append(host);
  const tooltip = createTooltip(host);

  let wanted: Drawable | null = chart;
  let shown: { stage: HTMLElement; view: { finalize(): void } } | undefined;
  let laidOutFor = 0;
  let running: Promise<void> = Promise.resolve();
  let queued: Promise<void> | undefined;

  function clear(): void {
    shown?.view.finalize();
    shown?.stage.remove();
    shown = undefined;
  }

  async function draw(): Promise<void> {
    const { liveView } = await import("./vega-view.js").finally(() => {
      queued = undefined;
    });
    if (wanted === null) return;
    laidOutFor = host.clientWidth || laidOutFor || FALLBACK_WIDTH;
    const spec = typeof wanted === "function" ? wanted(laidOutFor) : wanted;
    const stage = document.createElement("div");
    const view = await liveView(spec, stage, tooltip.handle);
    clear();
    shown = { stage, view };
    if (wanted === null) return clear();
    present(stage, spec);
    host.prepend(stage);
  }

  function schedule(): Promise<void> {
    queued ??= running.then(draw);
    running = queued.catch(() => {});
    return queued;
  }

  const resizing = new ResizeObserver(() => {
    const width = host.clientWidth;
    if (typeof wanted !== "function" || width === 0 || Math.abs(width - laidOutFor) < WIDTH_SLACK) return;
    // Whoever gave this chart has its errors from `ready` or `update`.
    schedule();
  });
  resizing.observe(host);

  return {
    ready: schedule(),
    update(next) {
      if (wanted !== null) wanted = next;
      return schedule();
    },
    dispose() {
      wanted = null;
      resizing.disconnect();
      tooltip.hide();
      clear();
      host.remove();
    },
  };
}
