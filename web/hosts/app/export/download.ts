import type { ChartSpec } from "../../../present/charts/types.js";
import { chartToPng, chartToSvg } from "../../../present/render/export-chart.js";

/** Long enough for a "Save as" dialog to be answered. */
const KEEP_MS = 60_000;

export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

export function textFile(text: string, type: string): Blob {
  return new Blob([text], { type: `${type};charset=utf-8` });
}

export const FIGURE_FORMATS = [
  {
    label: "SVG",
    ending: ".svg",
    make: async (spec: ChartSpec) => textFile(await chartToSvg(spec), "image/svg+xml"),
  },
  { label: "PNG", ending: ".png", make: (spec: ChartSpec) => chartToPng(spec) },
  {
    label: "Vega-Lite",
    ending: ".vl.json",
    make: async (spec: ChartSpec) => textFile(JSON.stringify(spec), "application/json"),
  },
] as const;
