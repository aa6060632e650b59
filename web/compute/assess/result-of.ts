import type { Analysis } from "../../contract/analysis/types.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import type { Table } from "../../input/table/types.js";
import type { Asked } from "../reading/p-value.js";
import { readModel } from "../reading/read-model.js";
import { compare } from "../results/comparison.js";
import type { UnreadModel } from "../results/model.js";
import { replicateNotes } from "../results/notes.js";
import type { ExaminedModels } from "./examine-models.js";

type Stage = "partial" | "final";

function askedOf(
  { test = 0, checks = test > 0, cluster, order, coordinates }: Analysis,
  figures: UnreadModel,
  stage: Stage,
): Asked {
  // The bootstrap runs last, so once it has begun there is nothing more for the verdict to wait on.
  const running = stage === "partial" && figures.bootstrap === null;
  return {
    cluster,
    order,
    coordinates,
    testToCome: stage === "partial" && (figures.test?.replicates ?? 0) < test,
    checksToCome: running && checks && figures.checks === null,
  };
}

function withReading(unread: UnreadModel, asked: Asked): ModelResult {
  const { clues: _, ...figures } = unread;
  const { test, bootstrap, heldOut } = figures;
  const notes = [...figures.notes, ...replicateNotes({ test, bootstrap }, heldOut)];
  return { ...figures, notes, ...readModel(unread, asked) };
}

/** The result as it stands. */
export function resultOf(table: Table, analysis: Analysis, all: ExaminedModels, stage: Stage): Result {
  const { models, examined, rowsUsed, rowsHeldOut, request } = all;
  const read = examined.map(({ figures }) => withReading(figures, askedOf(analysis, figures, stage)));
  return {
    models: models.map((model) => ("figures" in model ? read[examined.indexOf(model)] : model)),
    comparison: compare(
      examined,
      read.map(({ reading }) => reading),
    ),
    data: { rows: table.rowCount, rowsUsed, rowsHeldOut, format: table.format ?? null, notes: table.notes },
    seed: request.seed,
  };
}
