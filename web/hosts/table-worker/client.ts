import { type Remote, transfer, wrap } from "comlink";
import { fromReport, QerdfError } from "../../base/errors.js";
import { platformFault } from "../../base/platform.js";
import type { RCodeOptions } from "../../compute/r-code/index.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { AssessOptions, Progress, Result } from "../../contract/result/types.js";
import type { ReadOptions, TableLike } from "../../input/table/types.js";
import type { ChartRequest } from "../../present/charts/kinds.js";
import type { ChartSpec } from "../../present/charts/types.js";
import type { FileInput, PredictedFile, PredictionRequest, Reply, TableStore } from "./store.js";
import type { TableSummary } from "./summary.js";

/** A table whose rows stay in the worker. */
export interface HeldTable {
  /** The worker's number for it. */
  readonly handle: number;
  readonly summary: TableSummary;
  assess(analysis: Analysis, options?: AssessOptions): Promise<Result>;
  /** These two are made in the worker: receiving a million residuals would stall the page for seconds. */
  charts(analysis: Analysis, requests: ChartRequest[], signal?: AbortSignal): Promise<ChartSpec[]>;
  residualsCsv(analysis: Analysis): Promise<Blob>;
  /** One model's predictions for the rows of another table of the same worker. */
  predict(request: PredictionRequest, rows: HeldTable, signal?: AbortSignal): Promise<PredictedFile>;
  rCode(analysis: Analysis, options: Omit<RCodeOptions, "table">): Promise<string>;
  /** Cancels the table's running work and frees its rows. */
  release(): void;
}

interface Connection {
  worker: Worker;
  store: Remote<TableStore>;
  /** Aborted, with the error to throw, once the worker is gone. */
  life: AbortController;
  /** The tables held or being read. */
  handles: Set<number>;
}

const cancelled = () => new QerdfError("cancelled", "The work was cancelled.");

/**
 * Reads and assesses tables away from the page's thread. `spawn` starts worker.ts when it is first needed,
 * and again after a crash or `close`.
 */
export class TableWorker {
  #connection: Promise<Connection> | undefined;
  #lastId = 0;
  readonly #watchers = new Map<number, (progress: Progress) => void>();

  constructor(private readonly spawn: () => Worker | Promise<Worker>) {}

  /** Reads a file, bytes or text, as `readTable` does. */
  read(input: FileInput, options?: ReadOptions, signal?: AbortSignal): Promise<HeldTable> {
    return this.#open(async (store, handle) => {
      // In WebKit, a worker of a page on disk may not read a file, but the page may.
      const isBarred = input instanceof Blob && !(await store.canRead(input));
      const bytes = isBarred && (await input.arrayBuffer().catch(() => undefined));
      return store.read(handle, bytes ? transfer(bytes, [bytes]) : input, options);
    }, signal);
  }

  /** Copies columns or row objects to the worker. */
  hold(data: TableLike, signal?: AbortSignal): Promise<HeldTable> {
    return this.#open((store, handle) => store.hold(handle, data), signal);
  }

  /** Fetches the code that the worker would load on first use, for a page that may lose its network. */
  async loadAll(): Promise<void> {
    await (await this.#connect()).store.loadAll();
  }

  /** Stops the worker: running work is cancelled, and every table is freed. */
  async close(): Promise<void> {
    const connection = await this.#connection?.catch(() => undefined);
    if (connection) this.#end(connection, cancelled());
  }

  async #open(
    load: (store: Remote<TableStore>, handle: number) => Promise<Reply<TableSummary>>,
    signal?: AbortSignal,
  ): Promise<HeldTable> {
    const fault = platformFault();
    if (fault) throw new QerdfError("unsupported", fault);
    const connection = await this.#connect();
    if (signal?.aborted) throw cancelled();
    const handle = ++this.#lastId;
    connection.handles.add(handle);
    const loading = load(connection.store, handle);
    const held = new AbortController();
    const release = () => {
      held.abort();
      connection.handles.delete(handle);
      void loading.then(() => connection.store.release(handle), Boolean);
    };
    const summary = await settle(connection, loading, [signal], () => {
      // Parsing cannot be interrupted, but a worker that holds nothing else can be replaced.
      if (connection.handles.size === 1) this.#end(connection, cancelled());
    }).catch((error: unknown) => {
      release();
      throw error;
    });
    const { store } = connection;
    const run = async <T>(
      start: (job: number) => Promise<Reply<T>>,
      { signal, onProgress }: AssessOptions = {},
    ) => {
      if (signal?.aborted || held.signal.aborted) throw cancelled();
      const job = ++this.#lastId;
      if (onProgress) this.#watchers.set(job, onProgress);
      try {
        return await settle(connection, start(job), [signal, held.signal], () => store.cancel(job));
      } finally {
        this.#watchers.delete(job);
      }
    };
    return {
      handle,
      summary,
      release,
      assess: (analysis, options = {}) => {
        const wishes = { watched: !!options.onProgress, workers: options.workers };
        return run((job) => store.assess(handle, job, analysis, wishes), options);
      },
      charts: (analysis, requests, signal) =>
        run((job) => store.charts(handle, job, analysis, requests), { signal }),
      predict: (request, rows, signal) =>
        run((job) => store.predict(handle, job, request, rows.handle), { signal }),
      rCode: (analysis, options) => run(() => store.rCode(handle, analysis, options)),
      residualsCsv: (analysis) => run((job) => store.residualsCsv(handle, job, analysis)),
    };
  }

  #connect(): Promise<Connection> {
    this.#connection ??= this.#start().catch((error: unknown) => {
      this.#connection = undefined;
      throw new QerdfError("unsupported", `The background worker could not start: ${error}`);
    });
    return this.#connection;
  }

  async #start(): Promise<Connection> {
    const worker = await this.spawn();
    const connection: Connection = {
      worker,
      store: wrap<TableStore>(worker),
      life: new AbortController(),
      handles: new Set(),
    };
    worker.addEventListener("message", ({ data }) => this.#watchers.get(data?.job)?.(data.progress));
    worker.addEventListener("error", ({ message }) => {
      const cause = message || "its script did not load, or the page's security policy forbids it";
      this.#end(
        connection,
        new QerdfError("internal", `The background worker stopped: ${cause}. Open the data again.`),
      );
    });
    return connection;
  }

  #end(connection: Connection, reason: QerdfError): void {
    if (connection.life.signal.aborted) return;
    this.#connection = undefined;
    connection.worker.terminate();
    connection.life.abort(reason);
  }
}

/** Waits for a reply, but gives up at once when a signal aborts or the worker is gone. */
function settle<T>(
  { life }: Connection,
  pending: Promise<Reply<T>>,
  signals: (AbortSignal | undefined)[],
  onAbort: () => void,
): Promise<T> {
  const settled = new AbortController();
  const whileWaiting = { signal: settled.signal };
  return new Promise<T>((resolve, reject) => {
    life.signal.throwIfAborted();
    life.signal.addEventListener("abort", () => reject(life.signal.reason), whileWaiting);
    const giveUp = () => {
      reject(cancelled());
      onAbort();
    };
    for (const signal of signals) signal?.addEventListener("abort", giveUp, whileWaiting);
    pending.then(
      (reply) => ("error" in reply ? reject(fromReport(reply.error)) : resolve(reply.value)),
      (error) => reject(new QerdfError("bad-table", `The data cannot be sent to the worker: ${error}`)),
    );
  }).finally(() => settled.abort());
}
