import { counted, grouped } from "../../base/wording.js";
import type { Result } from "../../contract/result/types.js";
import { answerOf } from "../../present/answer/answer.js";
import { answeredIndices } from "../../present/answer/mended.js";
import type { Answered, AnswerOptions } from "../../present/answer/types.js";
import { succeeded } from "../../present/charts/models.js";
import { comparisonTable } from "../../present/tables/comparison.js";
import { predictedTable } from "../../present/tables/predicted.js";
import { labelledModel } from "../../present/words/findings.js";
import { itemLines, partLines, type Telling, tableBlock } from "./answer-lines.js";
import { formatInWords } from "./describe.js";
import { errorWithFlags } from "./flag-words.js";
import type { Found } from "./outputs.js";
import type { Predictions } from "./predictions.js";
import { harmless, wrapped } from "./terminal.js";

export interface Reporting extends Telling, AnswerOptions {
  /** Of the data file. */
  name: string;
  /** Whether all predictions go to a file. */
  keepsPredictions: boolean;
}

function heading(text: string, width: number): string[] {
  const lines = wrapped(text, width);
  return [...lines, "-".repeat(Math.min(lines[0].length, width))];
}

function modelLines(answered: Answered, index: number, whole: boolean, reporting: Reporting): string[] {
  const { width } = reporting;
  const model = answered.result.models[index];
  const title = heading(labelledModel(answered.analysis.models[index], model.label), width);
  if (!succeeded(model)) return [...title, ...wrapped(errorWithFlags(model.error), width, "  Failed: ")];
  const { parts } = answerOf(answered, index, reporting);
  if (whole) return [...title, ...parts.flatMap((part) => [...partLines(part, reporting), ""])];
  const [{ main, shown }] = parts;
  const brief = [{ text: main.text }, ...shown.filter(({ tone }) => tone === "warn")];
  return [...title, ...brief.flatMap((item) => itemLines(item, reporting))];
}

function comparisonLines(result: Result, telling: Telling): string[] {
  const { best } = result.comparison;
  return [
    ...(best ? wrapped(best.reason, telling.width) : []),
    "",
    ...tableBlock(comparisonTable(result), telling),
  ];
}

const MOST_PREDICTIONS = 10;

function predictionLines({ predicted, label }: Predictions, reporting: Reporting): string[] {
  const table = predictedTable(predicted, label, MOST_PREDICTIONS);
  return [
    harmless(table.title),
    ...tableBlock(table, reporting),
    ...(reporting.keepsPredictions ? [] : ["  > To keep them all: add --predicted-csv FILE"]),
  ];
}

function footer({ data, models, seed }: Result, { name, width }: Reporting): string[] {
  const rows = counted(data.rows, "row");
  const held = data.rowsHeldOut === null ? "" : `, ${grouped(data.rowsHeldOut)} of them held out`;
  const used = (data.rowsUsed < data.rows ? `${grouped(data.rowsUsed)} of ${rows} used` : rows) + held;
  const drawn = models.filter(succeeded).some(({ test, bootstrap }) => test || bootstrap);
  const format = data.format ? ` (${formatInWords(data.format)})` : "";
  return wrapped(`${harmless(name)}: ${used}${format}.${drawn ? ` Seed ${seed}.` : ""}`, width);
}

/** Of a comparison, one model is told in full. */
export function report(answered: Found, reporting: Reporting): string {
  const { result, predictions } = answered;
  const { full } = reporting;
  const indices = answeredIndices(answered);
  const isCompared = result.comparison.rows.length > 1 && (full || indices.length > 1);
  const blocks = [
    isCompared ? comparisonLines(result, reporting) : [],
    ...indices.map((index, place) => modelLines(answered, index, full || place === 0, reporting)),
    predictions ? predictionLines(predictions, reporting) : [],
    footer(result, reporting),
  ];
  const text = blocks.map((lines) => lines.join("\n")).join("\n\n");
  return `${text.replace(/\n{3,}/g, "\n\n").replace(/^\n+/, "")}\n`;
}
