import { quoted } from "../../base/wording.js";
import type { Result } from "../../contract/result/types.js";
import { type ChartRequest, chartKind } from "../../present/charts/kinds.js";
import type { ChartOptions } from "../../present/charts/types.js";
import { type Arguments, misuse } from "./flags.js";

const [NARROWEST, WIDEST] = [240, 10_000];

export interface Figure {
  path: string;
  request: ChartRequest;
  draw(result: Result): Promise<string>;
}

function styleFrom(args: Arguments): ChartOptions {
  const theme = args.text("theme") ?? "light";
  if (theme !== "light" && theme !== "dark")
    throw misuse(`--theme must be light or dark, not ${quoted(theme)}.`);
  if (!args.has("width")) return { theme };
  const width = Number(args.text("width"));
  if (!(width >= NARROWEST && width <= WIDEST))
    throw misuse(`--width must be a number from ${NARROWEST} to ${WIDEST}.`);
  return { theme, width };
}

export function figuresFrom(args: Arguments): Figure[] {
  const paths = args.all("svg");
  const names = args.has("chart") ? args.all("chart") : paths.slice(0, 1).map(() => "curve");
  if (names.length !== paths.length)
    throw misuse("Give one --svg FILE for each --chart NAME, in the same order.");
  const picture = paths.find((path) => /\.(?:png|pdf|jpe?g)$/i.test(path));
  if (picture) throw misuse(`--svg writes SVG, so "${picture}" would not open. Name it .svg.`);
  const style = styleFrom(args);
  return names.map((text, at) => {
    const [name, column] = text.split(/:(.*)/s) as [string, string?];
    const chart = chartKind(name);
    if (chart.ofColumn && !column) throw misuse(`This chart needs a column: --chart ${name}:COLUMN.`);
    if (!chart.ofColumn && column !== undefined) throw misuse(`The chart ${name} takes no column.`);
    const draw = async (result: Result) => {
      const { chartToSvg } = await import("../../present/render/export-chart.js");
      return chartToSvg(chart.build(result, { ...style, column }));
    };
    return { path: paths[at], request: { name, options: { column } }, draw };
  });
}
