import { counted, grouped } from "../../base/wording.js";
import type { FailedModel, ModelResult, Result } from "../../contract/result/types.js";
import { comparisonTable } from "../../present/tables/comparison.js";
import { curveFigures } from "../../present/tables/curve-figures.js";
import { featuresTable } from "../../present/tables/features.js";
import { estimateTables } from "../../present/tables/index.js";
import type { ShownTable } from "../../present/tables/table.js";
import { formatInWords, noteLines, withFlags } from "./describe.js";
import { harmless, tableLines, wrapped } from "./terminal.js";

function tableBlock(table: ShownTable, width: number): string[] {
  return [...tableLines(table), ...table.notes.flatMap((note) => wrapped(note, width, "  "))];
}

const heading = (title: string) => [harmless(title), "-".repeat(Math.min(harmless(title).length, 60))];

function modelBlocks(model: ModelResult | FailedModel, width: number): string[][] {
  if ("error" in model)
    return [[...heading(model.label), ...wrapped(withFlags(model.error.message), width, "  Failed: ")]];
  const { label, formula, outcome, link, reading, notes } = model;
  return [
    [
      ...heading(label),
      ...wrapped(formula ? `${formula}   (${link} link)` : `${outcome}, predicted elsewhere`, width, "  "),
    ],
    [
      ...wrapped([reading.headline.replace(/(?<![.?!])$/, "."), ...reading.details].join(" "), width, "  "),
      ...reading.hints.flatMap(({ message }) => wrapped(message, width, "  Hint: ")),
    ],
    curveFigures(model).flatMap(([name, text]) => wrapped(text, width, `  ${name.padEnd(17)}`)),
    ...[featuresTable(model), ...estimateTables(model)].map((table) => tableBlock(table, width)),
    noteLines(notes, width),
  ];
}

function comparisonBlock(result: Result, width: number): string[] {
  if (result.comparison.rows.length < 2) return [];
  return [
    ...heading("Comparison"),
    ...(result.comparison.best ? wrapped(result.comparison.best.reason, width, "  ") : []),
    ...tableBlock(comparisonTable(result), width),
  ];
}

export function report(name: string, result: Result, width: number): string {
  const { data, models, seed } = result;
  const used =
    data.rowsUsed < data.rows
      ? `${grouped(data.rowsUsed)} of ${counted(data.rows, "row")} used`
      : counted(data.rows, "row");
  const ran = (kind: "test" | "bootstrap") => models.some((model) => !("error" in model) && model[kind]);
  const blocks = [
    [
      ...wrapped(`${name}: ${used}${data.format ? ` (${formatInWords(data.format)})` : ""}`, width),
      ...noteLines(data.notes, width),
    ],
    ...models.flatMap((model) => modelBlocks(model, width)),
    comparisonBlock(result, width),
    [
      ...(ran("test") ? [] : ["Add --test 999 to learn whether a misfit is more than chance."]),
      ...(ran("test") || ran("bootstrap") ? [`Seed ${seed}.`] : []),
    ],
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
