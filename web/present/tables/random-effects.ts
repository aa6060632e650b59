import { digits, fixed } from "../../base/numbers.js";
import { grouped } from "../../base/wording.js";
import type { RandomEffect } from "../../contract/result/random.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { csvLines } from "../../input/table/write-csv.js";
import { succeeded } from "../charts/models.js";
import { type ShownTable, shownTable, type TableDescription, tableCsv } from "./table.js";

type Row = RandomEffect & { model: string };
type Models = Pick<Result, "models">;

const correlationsOf = ({ correlations }: Row, show: (value: number | null) => string) =>
  correlations.map(({ term, value }) => `${show(value)} with ${term}`).join("; ") || null;

const RANDOM_EFFECTS: TableDescription<Row> = {
  name: "coefficients",
  columns: [
    { csv: "model", value: ({ model }) => model },
    { csv: "group", value: ({ group }) => group },
    { csv: "groups", value: ({ groups }) => groups },
    { heading: "Random effect", csv: "term", value: ({ term }) => term },
    { heading: "Std. dev.", csv: "sd", value: ({ sd }) => sd, format: (sd) => digits(sd, 4) },
    { heading: "Variance", value: ({ sd }) => sd ** 2, format: (variance) => digits(variance, 4) },
    { heading: "Correlation", value: (row) => correlationsOf(row, (value) => fixed(value, 2)) },
    { csv: "correlations", value: (row) => correlationsOf(row, (value) => String(value ?? "NA")) },
  ],
  fixedCsv: ["model", "group", "groups", "term", "sd", "correlations"],
  group: ({ group, groups }) => `${group} (${grouped(groups)} groups)`,
};

const rowsOf = ({ label, fit: { random = [] } }: ModelResult): Row[] =>
  random.map((effect) => ({ ...effect, model: label }));

export function randomEffectsTable(model: ModelResult): ShownTable | undefined {
  const rows = rowsOf(model);
  return rows.length > 0
    ? shownTable(RANDOM_EFFECTS, rows, { title: `Random effects of ${model.label}` })
    : undefined;
}

export function randomEffectsCsv({ models }: Models): string {
  return tableCsv(RANDOM_EFFECTS, models.filter(succeeded).flatMap(rowsOf));
}

/** One line per model, random effect and group. The result must have the `group-effects` view. */
export function groupEffectsCsvLines({ models }: Models): Iterable<string> {
  function* rows() {
    for (const { label, groupEffects = [] } of models.filter(succeeded)) {
      for (const { group, term, levels, effect, sd } of groupEffects) {
        for (const [at, level] of levels.entries()) yield [label, group, term, level, effect[at], sd[at]];
      }
    }
  }
  return csvLines(["model", "group", "term", "level", "effect", "sd"], rows());
}
