import type { View } from "vega";
import type { TopLevelSpec } from "vega-lite";
import { QerdfError } from "../../base/errors.js";
import { printWidth } from "../charts/caption.js";
import { withResolution } from "./png-resolution.js";

const CSS_DPI = 96;
const MM_PER_INCH = 25.4;
const SIZE = / width="([\d.]+)" height="([\d.]+)"/;

async function withView<T>(spec: TopLevelSpec, use: (view: View) => Promise<T>): Promise<T> {
  const { stillView } = await import("./vega-view.js");
  const view = await stillView(spec);
  return use(view).finally(() => view.finalize());
}

/** The viewBox stays, so the drawing is scaled to the width. */
function onPaper(svg: string, widthMm: number): string {
  return svg.replace(
    SIZE,
    (_, width, height) => ` width="${widthMm}mm" height="${((widthMm * height) / width).toFixed(2)}mm"`,
  );
}

async function pixelRatio(view: View, widthMm: number | undefined, dpi: number): Promise<number> {
  if (widthMm === undefined) return dpi / CSS_DPI;
  const [, width] = SIZE.exec(await view.toSVG()) as RegExpExecArray;
  // A canvas drops the fraction of its width.
  return (Math.round((widthMm / MM_PER_INCH) * dpi) + 0.01) / Number(width);
}

/** A standalone SVG document that carries the chart's text alternative. Works in Node too. */
export async function chartToSvg(spec: TopLevelSpec): Promise<string> {
  const drawn = await withView(spec, (view) => view.toSVG());
  const widthMm = printWidth(spec);
  const svg = widthMm === undefined ? drawn : onPaper(drawn, widthMm);
  const label = (spec.description ?? "Chart").replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  // The label stands for the whole, so the marks are not announced one by one.
  const rest = svg.slice("<svg".length).replace("<g ", '<g aria-hidden="true" ');
  return `<svg role="img" aria-label="${label}"${rest}`;
}

/** A PNG for print, 300 dots per inch by default. Needs a browser. */
export async function chartToPng(spec: TopLevelSpec, { dpi = 300 }: { dpi?: number } = {}): Promise<Blob> {
  if (typeof document === "undefined") {
    throw new QerdfError("unsupported", "A PNG can be drawn only in a browser. Use chartToSvg.");
  }
  const canvas = await withView(spec, async (view) =>
    view.toCanvas(await pixelRatio(view, printWidth(spec), dpi)),
  );
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (png) return withResolution(png, dpi);
  throw new QerdfError("limit", `This browser cannot draw the chart at ${dpi} dpi. Save it as SVG.`);
}
