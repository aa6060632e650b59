import { type ErrorReport, QerdfError, toReport } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { assessKeeping } from "../../compute/assess/assess.js";
import { KeptWork } from "../../compute/assess/kept-work.js";
import { modelLabels } from "../../compute/design/labels.js";
import type { RCodeOptions } from "../../compute/r-code/index.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { AssessOptions, Progress, Result } from "../../contract/result/types.js";
import { readTable } from "../../input/table/read-table.js";
import { toTable } from "../../input/table/to-table.js";
import type { ReadOptions, Table, TableLike } from "../../input/table/types.js";
import type { ChartRequest } from "../../present/charts/kinds.js";
import type { ChartSpec } from "../../present/charts/types.js";
import type { ShownTable } from "../../present/tables/table.js";
import { summarize, type TableSummary } from "./summary.js";

export type FileInput = Parameters<typeof readTable>[0];

export interface PredictionRequest {
  analysis: Analysis;
  /** Of the model. */
  index: number;
  /** The columns to show beside the first predictions. */
  shown: string[];
}

export interface PredictedFile {
  first: ShownTable;
  csv: Blob;
}

const SHOWN_PREDICTIONS = 10;

/** An error's class does not survive the trip between threads, so failures travel as data. */
export type Reply<T> = { value: T } | { error: ErrorReport };

async function reply<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error: toReport(error) };
  }
}

const PIECE_BYTES = 1 << 22;

/** Lines go straight into bytes, and those into blobs as they fill, so a million lines leave no garbage that lasts. */
async function csvFile(lines: Iterable<string>): Promise<Blob> {
  const pieces: Blob[] = [];
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(PIECE_BYTES);
  let used = 0;
  for (let line of lines) {
    while (line) {
      const { read, written } = encoder.encodeInto(line, bytes.subarray(used));
      used += written;
      line = line.slice(read);
      if (!line) break;
      pieces.push(new Blob([bytes.subarray(0, used)]));
      used = 0;
      // Lets the browser take the piece off this thread's hands.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  return new Blob([...pieces, bytes.subarray(0, used)], { type: "text/csv;charset=utf-8" });
}

const further = () => import("./further.js");

/** The worker's side of a TableWorker. The client numbers the tables and the jobs. */
export class TableStore {
  readonly #tables = new Map<number, { table: Table; kept: KeptWork }>();
  readonly #jobs = new Map<number, AbortController>();

  constructor(private readonly report: (job: number, progress: Progress) => void) {}

  async loadAll(): Promise<void> {
    await further();
  }

  /** One too large to read counts as readable, so that `read` refuses it before the page has loaded it. */
  async canRead(file: Blob): Promise<boolean> {
    return (
      file.size > LIMITS.fileBytes ||
      file
        .slice(0, 1)
        .arrayBuffer()
        .then(Boolean, () => false)
    );
  }

  read(handle: number, input: FileInput, options?: ReadOptions): Promise<Reply<TableSummary>> {
    return reply(async () => this.#keep(handle, await readTable(input, options)));
  }

  hold(handle: number, data: TableLike): Promise<Reply<TableSummary>> {
    return reply(() => this.#keep(handle, toTable(data)));
  }

  release(handle: number): void {
    this.#tables.delete(handle);
  }

  assess(
    handle: number,
    job: number,
    analysis: Analysis,
    { watched, workers }: { watched: boolean; workers?: number },
  ): Promise<Reply<Result>> {
    const onProgress = watched ? (progress: Progress) => this.report(job, progress) : undefined;
    return this.#run(job, (signal) => this.#assess(handle, analysis, { onProgress, workers, signal }));
  }

  charts(
    handle: number,
    job: number,
    analysis: Analysis,
    requests: ChartRequest[],
  ): Promise<Reply<ChartSpec[]>> {
    return this.#run(job, async (signal) => {
      const { chartsFor, withCharts } = await further();
      return chartsFor(await this.#assess(handle, withCharts(analysis, requests), { signal }), requests);
    });
  }

  residualsCsv(handle: number, job: number, analysis: Analysis): Promise<Reply<Blob>> {
    const request: Analysis = { ...analysis, views: ["residuals"] };
    return this.#run(job, async (signal) => {
      const { residualsCsvLines } = await further();
      return csvFile(residualsCsvLines(await this.#assess(handle, request, { signal })));
    });
  }

  predict(
    handle: number,
    job: number,
    { analysis, index, shown }: PredictionRequest,
    rowsHandle: number,
  ): Promise<Reply<PredictedFile>> {
    return this.#run(job, async (signal) => {
      const { predictByModel, predictedCsvLines, predictedTable } = await further();
      const [{ table }, { table: rows }] = [this.#held(handle), this.#held(rowsHandle)];
      const predicted = await predictByModel(table, { analysis, index }, rows, signal);
      const columns = rows.columns.filter(({ name }) => shown.includes(name));
      return {
        first: predictedTable(predicted, modelLabels(analysis.models)[index], SHOWN_PREDICTIONS, columns),
        csv: await csvFile(predictedCsvLines(rows, predicted)),
      };
    });
  }

  rCode(handle: number, analysis: Analysis, options: Omit<RCodeOptions, "table">): Promise<Reply<string>> {
    return reply(async () =>
      (await further()).toRCode(analysis, { ...options, table: this.#held(handle).table }),
    );
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  #held(handle: number): { table: Table; kept: KeptWork } {
    const held = this.#tables.get(handle);
    if (held) return held;
    throw new QerdfError("bad-table", "The table is no longer in memory. Open the file again.");
  }

  #run<T>(job: number, work: (signal: AbortSignal) => Promise<T>): Promise<Reply<T>> {
    const controller = new AbortController();
    this.#jobs.set(job, controller);
    return reply(() => work(controller.signal)).finally(() => this.#jobs.delete(job));
  }

  #assess(handle: number, analysis: Analysis, options: AssessOptions): Promise<Result> {
    const { table, kept } = this.#held(handle);
    return assessKeeping(kept, table, analysis, options);
  }

  #keep(handle: number, table: Table): TableSummary {
    this.#tables.set(handle, { table, kept: new KeptWork() });
    return summarize(table);
  }
}
