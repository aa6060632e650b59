import { QerdfError } from "../../base/errors.js";
import { predictByModel } from "../../compute/assess/predict.js";
import type { Predicted } from "../../contract/result/effects.js";
import { readTable } from "../../input/table/read-table.js";
import type { ReadOptions, Table } from "../../input/table/types.js";
import { answeredIndices, chosenFor } from "../../present/answer/mended.js";
import type { Answered } from "../../present/answer/types.js";
import { openInput } from "./input.js";

export interface Predictions {
  /** Of the model that made them. */
  label: string;
  rows: Table;
  predicted: Predicted;
}

/** With two files open, a fault in the second must say so. */
function inFile(path: string, error: unknown): unknown {
  return error instanceof QerdfError
    ? new QerdfError(error.code, `In "${path}": ${error.message}`, error.place)
    : error;
}

/** Cells are read as in the data file, whose layout and further columns this one need not share. */
export async function readNewRows(path: string, read: ReadOptions = {}): Promise<Table> {
  const file = await openInput(path);
  const { decimal, encoding, missing, notMissing } = read;
  const types = { ...read.types };
  for (;;) {
    try {
      return await readTable(file, { decimal, encoding, missing, notMissing, types });
    } catch (error) {
      const { field, column = "" } =
        error instanceof QerdfError && error.code === "unknown-column" ? error.place : {};
      if (field !== "read.types" || !Object.hasOwn(types, column)) throw inFile(path, error);
      delete types[column];
    }
  }
}

/** By the leading model, or by its mended version. */
export async function predictionsFor(
  table: Table,
  answered: Answered,
  path: string,
  rows: Table,
): Promise<Predictions> {
  const index = chosenFor(answered, answeredIndices(answered)[0]);
  const predicted = await predictByModel(table, { analysis: answered.analysis, index }, rows).catch(
    (error) => {
      throw inFile(path, error);
    },
  );
  return { label: answered.result.models[index].label, rows, predicted };
}
