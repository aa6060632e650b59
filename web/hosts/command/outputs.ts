// The files that flags ask for, and what the analysis must compute for them.

import { toRCode } from "../../compute/r-code/index.js";
import { saveAnalysis } from "../../contract/analysis/saved.js";
import type { Analysis, View } from "../../contract/analysis/types.js";
import type { Table } from "../../input/table/types.js";
import { answeredIndices, chosenFor, withoutSuperseded } from "../../present/answer/mended.js";
import type { Answered } from "../../present/answer/types.js";
import { chartCaption } from "../../present/charts/caption.js";
import { type ChartRequest, withCharts } from "../../present/charts/kinds.js";
import { tableFiles } from "../../present/tables/files.js";
import { predictedCsvLines } from "../../present/tables/predicted.js";
import { resultSentence } from "../../present/words/sentence.js";
import { type Arguments, misuse } from "./arguments.js";
import { drawn, figuresFrom } from "./charts.js";
import { withFlags } from "./flag-words.js";
import type { FlagName } from "./flags.js";
import type { Predictions } from "./predictions.js";
import { jsonLine } from "./write.js";

/** All that a run has found, and the data that it was found in. */
export interface Found extends Answered {
  path: string;
  table: Table;
  predictions?: Predictions;
}

/** The best or mended model comes first, and is left in `fit`. */
function rCode(found: Found): string {
  const { analysis, path, table } = found;
  const indices = answeredIndices(found).map((index) => chosenFor(found, index));
  const models = indices.map((index) => analysis.models[index]);
  return toRCode({ ...analysis, models }, { table, file: path === "-" ? undefined : path });
}

function predictedCsv({ predictions }: Found): Iterable<string> {
  return predictions ? predictedCsvLines(predictions.rows, predictions.predicted) : [];
}

function json({ result, predictions }: Found): Iterable<string> {
  return jsonLine({
    ...result,
    predicted: predictions && { model: predictions.label, ...predictions.predicted },
  });
}

export interface Output {
  path: string;
  view?: View;
  request?: ChartRequest;
  content(found: Found): string | Iterable<string> | Promise<string>;
}

export function outputsFrom(args: Arguments, analysis: Analysis): Output[] {
  const file = (name: FlagName, content: Output["content"], view?: View) =>
    args.all(name).map((path) => ({ path, content, view }));
  const figures = figuresFrom(args);
  if (args.has("actual-expected-csv") && !analysis.against?.length) {
    throw misuse("--actual-expected-csv needs columns: add --against COLUMN.");
  }
  if (args.has("predicted-csv") && !args.has("predict"))
    throw misuse("--predicted-csv needs rows: add --predict FILE.");
  const sentence = (answered: Answered) =>
    `${withFlags(resultSentence(answered.result, answered.analysis))}\n`;
  return [
    ...file("save-analysis", () => saveAnalysis(analysis)),
    ...tableFiles.flatMap(({ name, view, ofChosen, content }) =>
      file(
        `${name}-csv`,
        (answered) => content(ofChosen ? withoutSuperseded(answered) : answered.result),
        view,
      ),
    ),
    ...file("predicted-csv", predictedCsv),
    ...file("r-code", rCode),
    ...file("sentence-txt", sentence, "effects"),
    ...figures.map((figure) => ({ ...figure, content: (answered: Answered) => drawn(figure, answered) })),
    ...file("caption-txt", (answered) =>
      figures.map(({ build }) => `${chartCaption(build(answered))}\n`).join("\n"),
    ),
    ...(args.has("json") ? [{ path: "-", content: json }] : []),
  ];
}

/** Adds what the outputs need, so that nobody has to ask for it twice. */
export function withNeeds(analysis: Analysis, outputs: Output[], reported: View[]): Analysis {
  const views = [...(analysis.views ?? []), ...reported, ...outputs.flatMap(({ view }) => view ?? [])];
  return withCharts(
    { ...analysis, views },
    outputs.flatMap(({ request }) => request ?? []),
  );
}
