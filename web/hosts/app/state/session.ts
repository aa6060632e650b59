import { type ErrorReport, toReport } from "../../../base/errors.js";
import type { Analysis, Model } from "../../../contract/analysis/types.js";
import type { ReadOptions } from "../../../input/table/types.js";
import type { HeldTable, TableWorker } from "../../table-worker/client.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, draftOf } from "../draft/columns.js";
import { EMPTY_PART, termsFor, writeFormula } from "../draft/draft.js";
import { guessModel } from "../draft/guess.js";
import { listOf, type ModelList, withEdit } from "./model-list.js";
import { Runner } from "./runner.js";
import { load, type Source } from "./source.js";

export type Settings = Omit<Analysis, "models" | "read" | "version">;

export interface Data {
  source: Source;
  read: ReadOptions;
  table: HeldTable;
}

/** A source that is being read or, with an `error`, could not be. */
export interface Opening extends Omit<Data, "table"> {
  error?: ErrorReport;
}

/** The pause in typing after which a formula is run. */
const TYPING_MS = 600;

/** Replicates that run unasked. Each is a refit, so a large table gets fewer, and a huge one waits to be asked. */
function usualReplicates(rows: number): Required<Pick<Settings, "test" | "bootstrap">> {
  if (rows <= 20_000) return { test: 499, bootstrap: 200 };
  return rows <= 200_000 ? { test: 199, bootstrap: 100 } : { test: 0, bootstrap: 0 };
}

function fitsTable(model: Model, table: TableSummary): boolean {
  const draft = draftOf(model, table);
  const terms = draft ? [draft.outcome, ...draft.parts.flatMap(({ terms }) => terms)] : [];
  const names = draft ? terms.flatMap(({ columns }) => columns) : [model.outcome];
  return names.every((name) => columnNamed(table, name));
}

/** All that the user has opened and entered. It lives in memory only. */
export class Session {
  data?: Data;
  opening?: Opening;
  /** An analysis from a link or a file, which waits for its data. */
  waiting?: Analysis;
  list: ModelList = { models: [], selected: 0, together: true };
  settings: Settings = {};
  /** Where the models came from, until the user edits them. `blank`: no column looked like an outcome. */
  origin: "guess" | "blank" | "example" | "user" = "user";
  /** What was last entered for a supplied model (`true`) and for a fitted one, kept for a switch back. */
  readonly setAside = new Map<boolean, Model>();
  readonly runner: Runner;
  #reading?: AbortController;

  constructor(
    private readonly tableWorker: TableWorker,
    readonly changed: () => void,
  ) {
    this.runner = new Runner(changed);
  }

  /** Only for the screens that show once there are data. */
  get table(): TableSummary {
    return (this.data as Data).table.summary;
  }

  get model(): Model {
    return this.list.models[this.list.selected];
  }

  get analysis(): Analysis {
    const read = this.data?.read ?? {};
    const overridden = Object.values(read).some((value) => value !== undefined);
    return { models: this.list.models, ...this.settings, ...(overridden && { read }) };
  }

  /** Reads a source. What is open stays open until this has succeeded. */
  async open(source: Source, read: ReadOptions = this.waiting?.read ?? {}): Promise<void> {
    this.stopOpening();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    this.opening = { source, read };
    this.changed();
    let table: HeldTable;
    try {
      table = await load(this.tableWorker, source, read, signal);
    } catch (error) {
      if (!signal.aborted) this.opening = { source, read, error: toReport(error) };
      return this.changed();
    }
    if (signal.aborted) return table.release();
    const before = this.data;
    this.runner.clear();
    this.setAside.clear();
    before?.table.release();
    this.data = { source, read, table };
    this.opening = undefined;
    this.#chooseModels(source, before);
    this.run();
  }

  stopOpening(): void {
    this.#reading?.abort();
    this.opening = undefined;
    this.changed();
  }

  /** Takes on a saved analysis: now if there are data, and otherwise when they come. */
  adopt(analysis: Analysis): void {
    this.waiting = analysis;
    const source = this.opening?.source ?? this.data?.source;
    if (source) void this.open(source, analysis.read ?? (this.opening ?? this.data)?.read);
    this.changed();
  }

  setList(list: ModelList, delay = 0): void {
    this.list = list;
    this.origin = "user";
    this.run(delay);
  }

  edit(model: Model): void {
    this.setList(withEdit(this.list, model, this.table));
  }

  /** An edit that more keystrokes are likely to follow. */
  type(model: Model): void {
    this.setList(withEdit(this.list, model, this.table), TYPING_MS);
  }

  select(index: number): void {
    this.list = { ...this.list, selected: index };
    this.changed();
  }

  configure(settings: Settings): void {
    this.settings = { ...this.settings, ...settings };
    this.run();
  }

  previewBandwidth(bandwidth: number): void {
    this.settings = { ...this.settings, bandwidth };
    if (this.data) this.runner.preview(this.data.table, this.analysis);
    this.changed();
  }

  run(delay = 0): void {
    if (this.data && this.origin !== "blank") this.runner.run(this.data.table, this.analysis, delay);
    this.changed();
  }

  /** The error that an entry of the selected model, such as `formula` or `levels`, has caused. */
  modelError(key: string): ErrorReport | undefined {
    const { selected, together } = this.list;
    const shown = this.runner.shown?.result.models[selected];
    const error = this.runner.error ?? (shown && "error" in shown ? shown.error : undefined);
    const [, index, path] = error?.field?.match(/^models\.(\d+)\.(.*)$/s) ?? [];
    const isOurs = Number(index) === selected || (together && key === "formula");
    return isOurs && (path === key || path?.startsWith(`${key}.`)) ? error : undefined;
  }

  /** The user's own models outlast a change of data if they can, and always outlast reading the same data anew. */
  #chooseModels(source: Source, before: Data | undefined): void {
    const { table } = this;
    const reread = source === before?.source && table.format?.sheet === before.table.summary.format?.sheet;
    const given = this.waiting ?? ("example" in source ? source.example.analysis : undefined);
    if (given) {
      const { models, read: _read, version: _version, ...settings } = given;
      this.list = listOf(models, table);
      this.settings = { ...usualReplicates(table.rowCount), ...settings };
      this.origin = this.waiting ? "user" : "example";
      this.waiting = undefined;
      return;
    }
    if (!reread) this.settings = usualReplicates(table.rowCount);
    const ownModels = before && this.origin === "user";
    if (ownModels && (reread || this.list.models.every((model) => fitsTable(model, table)))) return;
    const guess = guessModel(table);
    const outcome = termsFor(table.columns[0].name, "plain")[0];
    const blank: Model = { family: "poisson", formula: writeFormula({ outcome, parts: [EMPTY_PART] }) };
    this.list = listOf([guess ?? blank], table);
    this.origin = guess ? "guess" : "blank";
  }
}
