import { digits, figure, fixed } from "../../base/numbers.js";
import { counted } from "../../base/wording.js";
import type { RandomEffect } from "../../contract/result/random.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { csvLines } from "../../input/table/write-csv.js";
import { succeeded } from "../charts/models.js";
import { csvFields, modelsCsv, type ShownTable, shownTable, type TableDescription } from "./table.js";

const correlationsOf = ({ correlations }: RandomEffect, show: (value: number | null) => string) =>
  correlations.map(({ term, value }) => `${show(value)} with ${term}`).join("; ") || null;

/** How the effects of `ar1()` or `spatial()` resemble each other. */
function structureOf({ structure }: RandomEffect): string | null {
  if (!structure) return null;
  const { kind, range, unit, boundary } = structure;
  const length = (value: number) =>
    [figure(value, 3), unit && (unit === "km" || value === 1 ? unit : `${unit}s`)].filter(Boolean).join(" ");
  const parts = [
    kind === "ar1" &&
      structure.correlation !== null &&
      `${fixed(structure.correlation, 2)} at a gap of ${length(structure.step)}`,
    range !== null && `range ${length(range)}`,
    boundary && `as ${boundary} as it can be`,
  ];
  return parts.filter(Boolean).join("; ") || null;
}

const MEMBERS = { ar1: "time", spatial: "place" };

const RANDOM_EFFECTS: TableDescription<RandomEffect> = {
  name: "coefficients",
  columns: [
    ...csvFields("group", "groups"),
    { heading: "Random effect", csv: "term", value: ({ term }) => term },
    { heading: "Std. dev.", csv: "sd", value: ({ sd }) => sd, format: (sd) => digits(sd, 4) },
    { heading: "Variance", value: ({ sd }) => sd ** 2, format: (variance) => digits(variance, 4) },
    {
      heading: "Correlation",
      value: (row) => structureOf(row) ?? correlationsOf(row, (value) => fixed(value, 2)),
    },
    { csv: "correlations", value: (row) => correlationsOf(row, (value) => String(value ?? "NA")) },
    {
      csv: "serial_correlation",
      value: ({ structure }) => (structure?.kind === "ar1" ? structure.correlation : null),
    },
    { csv: "step", value: ({ structure }) => (structure?.kind === "ar1" ? structure.step : null) },
    ...(["range", "unit", "boundary"] as const).map((csv) => ({
      csv,
      value: ({ structure }: RandomEffect) => structure?.[csv],
    })),
  ],
  fixedCsv: ["group", "groups", "term", "sd", "correlations"],
  group: ({ group, groups, structure }) =>
    `${group} (${counted(groups, structure ? MEMBERS[structure.kind] : "group")})`,
};

const rowsOf = ({ fit: { random = [] } }: ModelResult) => random;

export function randomEffectsTable(model: ModelResult): ShownTable | undefined {
  const rows = rowsOf(model);
  const notes = [
    rows.some(({ structure }) => structure?.range) &&
      "The range is the gap or distance at which the correlation has fallen to 0.37.",
  ];
  return rows.length > 0
    ? shownTable(RANDOM_EFFECTS, rows, { title: `Random effects of ${model.label}`, notes })
    : undefined;
}

export const randomEffectsCsv = modelsCsv(RANDOM_EFFECTS, rowsOf);

/** One line per model, random effect and group. The result must have the `group-effects` view. */
export function groupEffectsCsvLines({ models }: Pick<Result, "models">): Iterable<string> {
  function* rows() {
    for (const { label, groupEffects = [] } of models.filter(succeeded)) {
      for (const { group, term, levels, effect, sd } of groupEffects) {
        for (const [at, level] of levels.entries()) yield [label, group, term, level, effect[at], sd[at]];
      }
    }
  }
  return csvLines(["model", "group", "term", "level", "effect", "sd"], rows());
}
