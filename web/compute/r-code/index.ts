import { fromReport, QerdfError } from "../../base/errors.js";
import { parseAnalysis } from "../../contract/analysis/parse.js";
import type { Analysis, Model } from "../../contract/analysis/types.js";
import { partsOf } from "../../contract/edits/edit-model.js";
import { parseExpression } from "../../input/formula/parse.js";
import { type Expression, nodesIn } from "../../input/formula/syntax.js";
import { toTable } from "../../input/table/to-table.js";
import type { TableLike } from "../../input/table/types.js";
import { Frame } from "../design/frame.js";
import { checkCalls } from "../design/functions/registry.js";
import { modelLabels } from "../design/labels.js";
import { prepareAnalysis } from "../design/prepare.js";
import { withDates } from "../design/times.js";
import { Draft } from "./draft.js";
import { columnsIn } from "./expression.js";
import { fitLines, type Subject } from "./fit.js";
import { readingLines } from "./read-file.js";
import { rowLines } from "./rows.js";
import { comment } from "./text.js";

export interface RCodeOptions {
  /** The data file, as R is to find it. Default: `data.csv`. */
  file?: string;
  /**
   * That file as `readTable` read it. The script then has its layout, its levels, its dates and the rows of a random
   * holdout as they are here. Without it, the script knows only what the analysis says.
   */
  table?: TableLike;
  /** The index of one model. Default: all that are fitted here, in `fit`, `fit2` and so on. */
  model?: number;
}

type Written = Omit<Subject, "name"> & { index: number };

const expressionsOf = ({ parts }: Written): Expression[] => [parts.outcome, ...Object.values(parts.terms)];

/** The models that have a formula. One that fails is left out, unless it is the one wanted. */
function modelsOf(analysis: Analysis, { table, model: wanted }: RCodeOptions): Written[] {
  const results = table && prepareAnalysis(toTable(table), analysis).models;
  const isAlone = (index: number) => index === wanted || results?.every((result) => "error" in result);
  return analysis.models.flatMap((given, index) => {
    const result = results?.[index];
    if (result && "error" in result) {
      if (isAlone(index)) throw fromReport(result.error);
      return [];
    }
    const model: Model = result?.plan.model ?? given;
    if (model.formula === undefined) return [];
    const parts = partsOf(model, `models.${index}`, result?.plan.dot);
    const written = { model, parts, index, prepared: result?.fitted?.model ?? result };
    for (const expression of expressionsOf(written))
      checkCalls({ expression, source: { text: model.formula } });
    return written;
  });
}

/** A script for R that reads the data file, takes the analysis's rows, and leaves the fitted model in `fit`. */
export function toRCode(given: Analysis, options: RCodeOptions = {}): string {
  const analysis = parseAnalysis(given);
  const table = options.table && withDates(toTable(options.table), analysis);
  const models = modelsOf(analysis, { ...options, table });
  const wanted = models.filter(({ index }) => index === (options.model ?? index));
  if (wanted.length === 0) {
    const message =
      "R code is written for a model that has a formula. One that comes as predictions was fitted elsewhere.";
    throw new QerdfError("unsupported", message, { field: "models" });
  }
  const conditions = (["subset", "holdout"] as const).flatMap((field) => {
    const text = analysis[field];
    if (typeof text !== "string" || !text.trim()) return [];
    const expression = parseExpression(text, field);
    checkCalls({ expression, source: { text, field } });
    return expression;
  });
  const named = [...models.flatMap(expressionsOf), ...conditions]
    .flatMap(nodesIn)
    .filter((node) => node.kind === "name");
  const draft = new Draft(
    analysis,
    (table?.columns ?? named).map(({ name }) => name),
    table && Frame.whole(table),
  );
  const { data } = draft;
  const needed = models.flatMap((written) => [
    ...expressionsOf(written).flatMap((expression) => columnsIn(draft, expression)),
    ...[written.model.trials, written.model.frequency].filter((name) => name !== undefined),
  ]);
  const labels = modelLabels(analysis.models);
  const rows = rowLines(draft);
  const isSeveral = wanted.length > 1;
  const fits = wanted.map((written, k) => [
    comment(labels[written.index]),
    ...(isSeveral ? [k === 0 ? `all_rows <- ${data}` : `${data} <- all_rows`] : []),
    ...fitLines(draft, { ...written, name: k === 0 ? "fit" : `fit${k + 1}` }, [...new Set(needed)]),
  ]);
  const sections = [
    [
      comment("Written by qerdf. It reads the data as qerdf does, and leaves the model in `fit`."),
      ...[...draft.packages].map((name) => `library(${name})`),
    ],
    readingLines(draft, options.file ?? "data.csv"),
    ...[...draft.helpers].map((helper) => [helper]),
    [...draft.derivations, ...rows],
    ...fits,
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
