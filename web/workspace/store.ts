import type { Analysis } from "../analysis/types.js";
import { type ErrorReport, QerdfError, toReport } from "../errors.js";
import { residualsCsv } from "../export/tables.js";
import { assess, readTable } from "../index.js";
import type { Progress, Result } from "../result/types.js";
import { toTable } from "../table/to-table.js";
import type { ReadOptions, Table, TableLike } from "../table/types.js";
import { summarize, type TableSummary } from "./summary.js";

export type FileInput = Parameters<typeof readTable>[0];

/** An error's class does not survive the trip between threads, so failures travel as data. */
export type Reply<T> = { value: T } | { error: ErrorReport };

async function reply<T>(work: () => T | Promise<T>): Promise<Reply<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error: toReport(error) };
  }
}

/** The worker's side of a workspace. The client numbers the tables and the jobs. */
export class TableStore {
  readonly #tables = new Map<number, Table>();
  readonly #jobs = new Map<number, AbortController>();

  constructor(private readonly report: (job: number, progress: Progress) => void) {}

  read(handle: number, input: FileInput, options?: ReadOptions): Promise<Reply<TableSummary>> {
    return reply(async () => this.#keep(handle, await readTable(input, options)));
  }

  hold(handle: number, data: TableLike): Promise<Reply<TableSummary>> {
    return reply(() => this.#keep(handle, toTable(data)));
  }

  release(handle: number): void {
    this.#tables.delete(handle);
  }

  async assess(
    handle: number,
    job: number,
    analysis: Analysis,
    { watched, workers }: { watched: boolean; workers?: number },
  ): Promise<Reply<Result>> {
    const controller = new AbortController();
    this.#jobs.set(job, controller);
    const onProgress = watched ? (progress: Progress) => this.report(job, progress) : undefined;
    const result = await reply(() =>
      assess(this.#table(handle), analysis, { signal: controller.signal, onProgress, workers }),
    );
    this.#jobs.delete(job);
    return result;
  }

  residualsCsv(handle: number, analysis: Analysis): Promise<Reply<Blob>> {
    return reply(async () => {
      const request: Analysis = { ...analysis, test: 0, bootstrap: 0, views: ["residuals"] };
      const result = await assess(this.#table(handle), request);
      return new Blob([residualsCsv(result)], { type: "text/csv;charset=utf-8" });
    });
  }

  cancel(job: number): void {
    this.#jobs.get(job)?.abort();
  }

  #keep(handle: number, table: Table): TableSummary {
    this.#tables.set(handle, table);
    return summarize(table);
  }

  #table(handle: number): Table {
    const table = this.#tables.get(handle);
    if (!table) throw new QerdfError("bad-table", "The table is no longer in memory. Open the file again.");
    return table;
  }
}
