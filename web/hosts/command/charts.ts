import { withoutSuperseded } from "../../present/answer/mended.js";
import type { Answered } from "../../present/answer/types.js";
import { type ChartRequest, chartKind } from "../../present/charts/kinds.js";
import { optionsFromText } from "../../present/charts/options-from-text.js";
import type { ChartOptions, ChartSpec } from "../../present/charts/types.js";
import { type Arguments, misuse } from "./arguments.js";

const [NARROWEST, WIDEST] = [240, 10_000];

export interface Figure {
  path: string;
  request: ChartRequest;
  build(answered: Answered): ChartSpec;
}

function styleFrom(args: Arguments): ChartOptions {
  const style = { ...optionsFromText((name) => args.text(name), "--"), caption: args.has("caption") };
  if (!args.has("width")) return style;
  if (args.has("width-mm")) throw misuse("Give --width or --width-mm, not both.");
  const width = Number(args.text("width"));
  if (!(width >= NARROWEST && width <= WIDEST))
    throw misuse(`--width must be a number from ${NARROWEST} to ${WIDEST}.`);
  return { ...style, width };
}

export function figuresFrom(args: Arguments): Figure[] {
  const paths = args.all("svg");
  const names = args.has("chart") ? args.all("chart") : paths.slice(0, 1).map(() => "curve");
  if (names.length !== paths.length)
    throw misuse("Give one --svg FILE for each --chart NAME, in the same order.");
  const picture = paths.find((path) => /\.(?:png|pdf|jpe?g)$/i.test(path));
  if (picture) throw misuse(`--svg writes SVG, so "${picture}" would not open. Name it .svg.`);
  if (paths.length === 0 && args.has("caption-txt"))
    throw misuse("--caption-txt needs a figure: add --svg FILE.");
  const style = styleFrom(args);
  return names.map((text, at) => {
    const [name, column] = text.split(/:(.*)/s) as [string, string?];
    const chart = chartKind(name);
    if (chart.ofColumn && !column) throw misuse(`This chart needs a column: --chart ${name}:COLUMN.`);
    if (!chart.ofColumn && !chart.ofEffect && column !== undefined)
      throw misuse(`The chart ${name} takes no column.`);
    const options = { ...style, column };
    return {
      path: paths[at],
      request: { name, options },
      build: (answered) =>
        chart.build(chart.ofChosen ? withoutSuperseded(answered) : answered.result, options),
    };
  });
}

/** Vega is loaded only for a figure. */
export async function drawn({ build }: Figure, answered: Answered): Promise<string> {
  const { chartToSvg } = await import("../../present/render/export-chart.js");
  return chartToSvg(build(answered));
}
