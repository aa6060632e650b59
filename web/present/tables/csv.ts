// The files that have no table on the page.
import type { ModelResult, Result } from "../../contract/result/types.js";
import type { Cell } from "../../input/table/types.js";
import { csvLines } from "../../input/table/write-csv.js";
import { succeeded } from "../charts/models.js";
import { csvFields, modelsCsv } from "./table.js";

type Models = Pick<Result, "models">;
type Columns = [name: string, cells: ArrayLike<Cell> | null | undefined][];

/** The models' rows one under another, line by line, since millions do not fit in one string. A column that no model has is left out. */
function stacked({ models }: Models, columnsOf: (model: ModelResult) => Columns): Iterable<string> {
  const parts = models.filter(succeeded).map((model) => ({ model, columns: columnsOf(model) }));
  const names = parts.flatMap(({ columns }) => columns.map(([name]) => name));
  const present = new Set(
    parts.flatMap(({ columns }) => columns.flatMap(([name, cells]) => (cells ? [name] : []))),
  );
  const header = [...new Set(names)].filter((name) => present.has(name));
  function* rows(): Generator<Cell[]> {
    for (const { model, columns } of parts) {
      const byName = new Map(columns);
      const ordered = header.map((name) => byName.get(name));
      const length = columns[0]?.[1]?.length ?? 0;
      for (let row = 0; row < length; row += 1) yield [model.label, ...ordered.map((cells) => cells?.[row])];
    }
  }
  return csvLines(["model", ...header], rows());
}

/** One row per model and value of s. */
export function curveCsvLines(result: Models): Iterable<string> {
  return stacked(result, ({ curve, bandwidth, bootstrap, test }) => [
    ["s", curve.s],
    ["u", curve.u],
    ["expected", curve.expected],
    ["sd", curve.sd],
    ["effective_n", curve.effectiveN],
    ["monotone", curve.monotone],
    ["bootstrap_lower", bootstrap?.lower],
    ["bootstrap_upper", bootstrap?.upper],
    ["envelope_lower", test?.lower],
    ["envelope_upper", test?.upper],
    ["bandwidth", curve.s.map(() => bandwidth.value)],
  ]);
}

function residualColumns({ residuals }: ModelResult): Columns {
  if (!residuals) return [];
  return [
    ["line", residuals.line],
    ["frequency", residuals.frequency],
    ["y", residuals.y],
    ["fitted", residuals.fitted],
    ["cox_snell", residuals.coxSnell],
    ["pearson", residuals.pearson],
    ["deviance", residuals.deviance],
    ["randomized_quantile", residuals.randomizedQuantile],
    ["dpit", residuals.dpit],
    ["dpit_normal", residuals.dpitNormal],
    // The prefix keeps a user's column named "y" or "line" apart from ours.
    ...residuals.against.map(({ column, values }): Columns[number] => [`against_${column}`, values]),
  ];
}

/** One row per model and row of the data. The result must have the `residuals` view. */
export const residualsCsvLines = (result: Models) => stacked(result, residualColumns);

/** One row per model, column and bin. The result must have the `actual-expected` view. */
export const actualExpectedCsv = modelsCsv(
  { columns: csvFields("column", "bin", "x", "rows", "observed", "lower", "upper", "expected", "measure") },
  ({ actualExpected = [] }) =>
    actualExpected.flatMap(({ column, measure, bins }) =>
      bins.map((bin) => ({ ...bin, bin: bin.label, column, measure })),
    ),
);
