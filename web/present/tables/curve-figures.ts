import { digits, fixed, hundredfold, pValue } from "../../base/numbers.js";
import { counted, grouped } from "../../base/wording.js";
import type { ModelResult, Replicated, Result } from "../../contract/result/types.js";
import { succeeded } from "../charts/models.js";
import type { ShownTable } from "./table.js";

const BANDWIDTH_ORIGINS = { cv: "cross-validated", given: "given", default: "default" };

function replicatesInWords({ replicates, failed }: Replicated): string {
  return `${counted(replicates, "replicate")}${failed > 0 ? `, ${grouped(failed)} failed` : ""}`;
}

type Compared = Pick<Result, "models" | "comparison">;
type Figure = [name: string, text: (model: ModelResult) => string | false | null];

const FIGURES: Figure[] = [
  [
    "Bandwidth h",
    ({ bandwidth: { value, method, kernel } }) =>
      `${digits(value)} (${BANDWIDTH_ORIGINS[method]}, ${kernel})`,
  ],
  [
    "100 × L2",
    ({ l2: { value, from, to } }) =>
      value !== null && `${hundredfold(value)} on s from ${digits(from)} to ${digits(to)}`,
  ],
  [
    "Its error",
    ({ bootstrap }) => bootstrap && `${hundredfold(bootstrap.l2Se)} (${replicatesInWords(bootstrap)})`,
  ],
  ["100 × departure", ({ departure }) => departure !== null && hundredfold(departure)],
  [
    "Chi-square",
    ({ chiSquare: { value, cells } }) =>
      value !== null && `${fixed(value, 2)} over ${counted(cells.length, "cell")}`,
  ],
  [
    "The curve's own p",
    ({ test }) =>
      test && `${pValue(test.pValue)} (${replicatesInWords(test)}; at least ${pValue(test.resolution)})`,
  ],
];

const MEANING =
  "L2 is the curve's distance from the diagonal, and the departure is that distance net of noise. They describe the curve alone: they decide no verdict, and rank no models.";

function sharedL2({ comparison: { rows, stretch } }: Compared, model: number): string | false {
  const { l2 = null, l2Se = null } = rows.find((row) => row.model === model) ?? {};
  const error = l2Se === null ? "" : `, error ${hundredfold(l2Se)}`;
  return (
    rows.length > 1 &&
    l2 !== null &&
    `${hundredfold(l2)} on s from ${digits(stretch.from)} to ${digits(stretch.to)}${error}`
  );
}

/** The figures of Yang's paper, and the curve's own test: a group of rows for each model. */
export function curveFiguresTable(result: Compared): ShownTable {
  const groups = result.models.flatMap((model, index) => {
    if (!succeeded(model)) return [];
    const figures = [...FIGURES, ["100 × shared L2", () => sharedL2(result, index)] satisfies Figure];
    const rows = figures.flatMap(([name, textOf]) => {
      const text = textOf(model);
      return text ? [{ cells: [name, text] }] : [];
    });
    return [{ title: result.models.length > 1 ? model.label : "", rows }];
  });
  const columns = ["Figure", "Value"].map((heading) => ({ heading, words: true }));
  return { name: "figures", title: "Figures of the curve", columns, groups, notes: [MEANING] };
}
