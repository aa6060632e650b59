import { counted, grouped } from "../../base/wording.js";
import type { FailedModel, ModelResult, Result } from "../../contract/result/types.js";
import { succeeded } from "../../present/charts/models.js";
import { comparisonTable } from "../../present/tables/comparison.js";
import { featuresTable } from "../../present/tables/features.js";
import { estimateTables } from "../../present/tables/index.js";
import type { ShownTable } from "../../present/tables/table.js";
import { leadingModel } from "../../present/words/findings.js";
import { notesOf } from "../../present/words/notes.js";
import { answerBlocks, briefAnswer, type Telling } from "./answer.js";
import { formatInWords } from "./describe.js";
import { noteLines, withFlags } from "./flag-words.js";
import { harmless, tableLines, wrapped } from "./terminal.js";

const MOST_TABLE_LINES = 40;

function tableBlock(table: ShownTable, { width, full }: Telling): string[] {
  const lines = tableLines(table);
  const cut = !full && lines.length > MOST_TABLE_LINES + 1;
  return [
    ...(cut
      ? [
          ...lines.slice(0, MOST_TABLE_LINES),
          `  And ${counted(lines.length - MOST_TABLE_LINES, "more line")}: see --full.`,
        ]
      : lines),
    ...table.notes.flatMap((note) => wrapped(note, width, "  ")),
  ];
}

function heading(model: ModelResult | FailedModel, width: number): string[] {
  const what = succeeded(model) ? `: ${model.formula ?? `${model.outcome}, predicted elsewhere`}` : "";
  const lines = wrapped(`${model.label}${what}`, width);
  return [...lines, "-".repeat(Math.min(lines[0].length, width))];
}

function figureBlocks(model: ModelResult, telling: Telling): string[][] {
  return [...[featuresTable(model), ...estimateTables(model)].map((table) => tableBlock(table, telling))];
}

function modelBlocks(
  model: ModelResult | FailedModel,
  whole: boolean,
  notes: string[],
  telling: Telling,
): string[][] {
  const title = heading(model, telling.width);
  if (!succeeded(model))
    return [[...title, ...wrapped(withFlags(model.error.message), telling.width, "  Failed: ")]];
  if (!whole) return [[...title, ...briefAnswer(model, telling)]];
  const [verdict, ...rest] = answerBlocks(model, telling);
  return [[...title, ...verdict], ...rest, notes, ...figureBlocks(model, telling)];
}

function comparisonBlocks(result: Result, telling: Telling): string[][] {
  const { rows, best } = result.comparison;
  if (rows.length < 2) return [];
  return [best ? wrapped(best.reason, telling.width) : [], tableBlock(comparisonTable(result), telling)];
}

function footer(name: string, { data, models, seed }: Result, { width, full }: Telling): string[] {
  const all = models.filter(succeeded);
  const rows = counted(data.rows, "row");
  const held = data.rowsHeldOut === null ? "" : `, ${grouped(data.rowsHeldOut)} of them held out`;
  const used = (data.rowsUsed < data.rows ? `${grouped(data.rowsUsed)} of ${rows} used` : rows) + held;
  const tested = all.some(({ test }) => test);
  const drawn = tested || all.some(({ bootstrap }) => bootstrap);
  return [
    !tested && "Add --test 999 to learn whether a misfit is more than chance.",
    all.length > 1 && !full && "Add --full for every model's findings, figures and coefficients.",
    `${harmless(name)}: ${used}${data.format ? ` (${formatInWords(data.format)})` : ""}.${drawn ? ` Seed ${seed}.` : ""}`,
  ].flatMap((line) => (line ? wrapped(line, width) : []));
}

/** The answer comes first. Of a comparison, one model is told in full. */
export function report(name: string, result: Result, telling: Telling): string {
  const leading = leadingModel(result);
  const notes = noteLines(notesOf(result), telling.width);
  const blocks = [
    ...comparisonBlocks(result, telling),
    ...modelBlocks(leading, true, notes, telling),
    ...result.models
      .filter((model) => model !== leading)
      .flatMap((model) => modelBlocks(model, telling.full, [], telling)),
    footer(name, result, telling),
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
