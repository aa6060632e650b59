import type { View } from "vega";
import type { TopLevelSpec } from "vega-lite";
import { QerdfError } from "../../base/errors.js";
import { withResolution } from "./png-resolution.js";

const CSS_DPI = 96;

async function withView<T>(spec: TopLevelSpec, use: (view: View) => Promise<T>): Promise<T> {
  const { stillView } = await import("./vega-view.js");
  const view = await stillView(spec);
  return use(view).finally(() => view.finalize());
}

/** A standalone SVG document that carries the chart's text alternative. Works in Node too. */
export async function chartToSvg(spec: TopLevelSpec): Promise<string> {
  const svg = await withView(spec, (view) => view.toSVG());
  const label = (spec.description ?? "Chart").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<svg role="img" aria-label="${label}"${svg.slice("<svg".length)}`;
}

/** A PNG for print, 300 dots per inch by default. Needs a browser. */
export async function chartToPng(spec: TopLevelSpec, { dpi = 300 }: { dpi?: number } = {}): Promise<Blob> {
  if (typeof document === "undefined") {
    throw new QerdfError("unsupported", "A PNG can be drawn only in a browser. Use chartToSvg.");
  }
  const canvas = await withView(spec, (view) => view.toCanvas(dpi / CSS_DPI));
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (png) return withResolution(png, dpi);
  throw new QerdfError("limit", `This browser cannot draw the chart at ${dpi} dpi. Save it as SVG.`);
}
