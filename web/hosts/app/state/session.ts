import { type ErrorReport, toReport } from "../../../base/errors.js";
import { modelLabels } from "../../../compute/design/labels.js";
import type { Analysis, Model } from "../../../contract/analysis/types.js";
import type { Edit } from "../../../contract/edits/types.js";

import type { ReadOptions } from "../../../input/table/types.js";
import type { HeldTable, TableWorker } from "../../table-worker/client.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { columnNamed, partsOf } from "../draft/columns.js";
import { columnsOf } from "../draft/draft.js";
import { withEdits, withFamily } from "../draft/edits.js";
import { named } from "../draft/names.js";
import { isUnfinished } from "../draft/predictions.js";
import {
  carriedOver,
  type Entries,
  givenEntries,
  guessedEntries,
  type Settings,
  savedEntries,
} from "./entries.js";
import { History } from "./history.js";
import {
  type ModelList,
  mendedOf,
  searchedIndices,
  withEdit,
  withMended,
  withMending,
  withoutMending,
  withRivals,
} from "./model-list.js";
import { Runner, type Search } from "./runner.js";
import { load, type Source } from "./source.js";
import type { Interrupted, TabMemory } from "./tab-memory.js";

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

const NOTHING_ENTERED: Entries = {
  list: { models: [], selected: 0, together: true, asides: [], left: [] },
  settings: {},
  origin: "blank",
};

/** All that the user has opened and entered. */
export class Session {
  data?: Data;
  opening?: Opening;
  /** A second table that has been read, until the user says whether to predict for it or to analyse it. */
  undecided?: Data;
  /** The rows to predict for. */
  newRows?: Data;
  /** An analysis from a link or a file, which waits for its data. */
  waiting?: Analysis;
  interrupted?: Interrupted;
  entries = NOTHING_ENTERED;
  /** What the last edit set aside or brought back. */
  remark?: string;
  readonly history = new History<Entries>();
  readonly runner: Runner;
  #reading?: AbortController;
  readonly #named = new WeakMap<Model[], Model[]>();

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

  get source(): Source {
    return (this.data as Data).source;
  }

  get list(): ModelList {
    return this.entries.list;
  }

  get settings(): Settings {
    return this.entries.settings;
  }

  get model(): Model {
    return this.list.models[this.list.selected];
  }

  /** The selected model's place in the result on show, which may not yet hold a model just added. */
  get shownIndex(): number {
    return Math.min(this.list.selected, (this.runner.shown?.result.models.length ?? 1) - 1);
  }

  /** The models as they are run, with names that tell them apart. It is one array until the next edit. */
  get namedModels(): Model[] {
    const { models } = this.list;
    if (!this.#named.has(models)) {
      const mended = searchedIndices(this.list).map((first) => mendedOf(this.list, first));
      this.#named.set(models, named(models, mended, this.table));
    }
    return this.#named.get(models) as Model[];
  }

  get labels(): string[] {
    return modelLabels(this.namedModels);
  }

  /** As entered. */
  get analysis(): Analysis {
    const read = this.data?.read ?? {};
    const overridden = Object.values(read).some((value) => value !== undefined);
    return { ...savedEntries(this.entries), ...(overridden && { read }) };
  }

  /** As it is run: with the mended model among the others, and all of them named. */
  get #runnable(): Analysis {
    const { mend: _mend, ...analysis } = this.analysis;
    return { ...analysis, models: this.namedModels };
  }

  get memory(): TabMemory {
    if (!this.data) return { work: this.interrupted, waiting: this.waiting };
    const { source, read } = this.data;
    const example = "example" in source ? source.example.name : undefined;
    return { work: { name: source.name, example, read, entries: this.entries }, waiting: this.waiting };
  }

  /** Reads a source. What is open stays open until this has succeeded. */
  async open(source: Source, read = this.#awaitedOptions(source), purpose?: "predict"): Promise<void> {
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
    const data = { source, read, table };
    if (purpose) return this.#takeNewRows(data);
    if (!this.#mayBeNewRows(data)) return this.#analyse(data);
    [this.opening, this.undecided] = [undefined, data];
    this.changed();
  }

  decide(purpose: "predict" | "analyse"): void {
    const data = this.undecided;
    this.undecided = undefined;
    if (data) purpose === "predict" ? this.#takeNewRows(data) : this.#analyse(data);
  }

  /** Another file with some of the fitted model's columns. One of the same name is the same file, corrected. */
  #mayBeNewRows({ source, table }: Data): boolean {
    const isOther = !!this.data && !("example" in source) && source.name !== this.data.source.name;
    if (!isOther || this.waiting || !this.runner.shown || this.model.predictions) return false;
    const terms = partsOf(this.model, this.table).flatMap(columnsOf);
    return terms.some((name) => columnNamed(table.summary, name));
  }

  /** What the user has said of the first file's cells, such as that -99 is missing, holds for these too. */
  #takeNewRows(data: Data): void {
    const { missing, notMissing, types = {} } = this.data?.read ?? {};
    const shared = Object.entries(types).filter(([name]) => columnNamed(data.table.summary, name));
    const read = {
      missing,
      notMissing,
      types: shared.length > 0 ? Object.fromEntries(shared) : undefined,
      ...data.read,
    };
    if (Object.entries(read).some(([key, value]) => value !== undefined && !(key in data.read))) {
      data.table.release();
      void this.open(data.source, read, "predict");
      return;
    }
    this.newRows?.table.release();
    [this.opening, this.newRows] = [undefined, data];
    this.changed();
  }

  #analyse(data: Data): void {
    const before = this.data;
    this.runner.clear();
    before?.table.release();
    if (data.source !== before?.source) {
      this.newRows?.table.release();
      this.newRows = undefined;
    }
    this.data = data;
    this.#chooseEntries(data.source, before);
    this.opening = this.waiting = this.interrupted = undefined;
    this.run();
  }

  stopOpening(): void {
    this.#reading?.abort();
    this.undecided?.table.release();
    this.opening = this.undecided = undefined;
    this.changed();
  }

  /** Takes on a saved analysis: now if there are data, and otherwise when they come. */
  adopt(analysis: Analysis): void {
    this.waiting = analysis;
    const source = this.opening?.source ?? this.data?.source;
    if (source) void this.open(source, analysis.read ?? (this.opening ?? this.data)?.read);
    this.changed();
  }

  setList(list: ModelList, remark?: string): void {
    this.#enter({ list, origin: "user" });
    this.remark = remark;
    this.run();
  }

  edit(model: Model): void {
    this.setList(withEdit(this.list, model, this.table));
  }

  /** A pasted call takes the selected model's place, and says all that there is to say of the rows and the errors. */
  takeCall({ models, subset, errors, cluster = this.settings.cluster }: Analysis, remark: string): void {
    const { table } = this;
    const [first, ...others] = models.map((model) => withFamily(model, model.family, table));
    const list = withRivals(withEdit({ ...this.list, together: false }, first, table), others, table);
    this.#enter({ list, settings: { ...this.settings, subset, errors, cluster }, origin: "user" });
    this.remark = remark;
    this.run();
  }

  /** What a picker does to the selected model. */
  pick(edits: Edit[]): void {
    this.edit(withEdits(this.model, edits, this.table));
  }

  /** An edit that more keystrokes are likely to follow. */
  type(model: Model): void {
    this.#enter({ list: withEdit(this.list, model, this.table), origin: "user" }, "typing");
    this.run(TYPING_MS);
  }

  /** A result on show may still hold a model that has been removed. */
  select(index: number): void {
    const selected = Math.min(index, this.list.models.length - 1);
    this.entries = { ...this.entries, list: { ...this.list, selected } };
    this.history.endStreak();
    this.changed();
  }

  configure(settings: Settings): void {
    this.#enter(
      { settings: { ...this.settings, ...settings } },
      "bandwidth" in settings ? "sliding" : undefined,
    );
    this.run();
  }

  /** Mends the selected model. `settings` may answer a question that an earlier search has asked. */
  mend(settings: Settings = {}): void {
    this.#enter({
      list: withMending(this.list),
      settings: { ...this.settings, ...settings },
      origin: "user",
    });
    this.run();
  }

  /** Stops the work. A search that has given no model yet is taken back. */
  cancel(): void {
    const unmended = searchedIndices(this.list).filter((first) => mendedOf(this.list, first) < 0);
    if (this.runner.phase === "mending" && unmended.length > 0)
      this.setList(unmended.reduce(withoutMending, this.list));
    else this.runner.cancel();
  }

  previewBandwidth(bandwidth: number): void {
    this.#enter({ settings: { ...this.settings, bandwidth } }, "sliding");
    if (this.data) this.runner.preview(this.data.table, this.#runnable);
    this.changed();
  }

  step(way: "undo" | "redo"): void {
    const entries = this.history[way](this.entries);
    if (!entries) return;
    [this.entries, this.remark] = [entries, undefined];
    this.run();
  }

  run(delay = 0): void {
    if (delay === 0) this.history.endStreak();
    // A verdict on a placeholder would be a verdict on nothing that the user has said.
    if (!this.data || this.entries.origin === "blank" || this.list.models.every(isUnfinished))
      this.runner.clear();
    else this.runner.run(this.data.table, this.#runnable, delay, this.#search());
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

  /** The error that a setting has caused, to the whole analysis or to a model. */
  settingError(key: keyof Settings): ErrorReport | undefined {
    const { error, shown } = this.runner;
    const errors = error
      ? [error]
      : (shown?.result.models ?? []).flatMap((model) => ("error" in model ? model.error : []));
    return errors.find(({ field }) => field?.split(".")[0] === key);
  }

  /** The mended model follows from what was entered, so its arrival is no step for Undo. */
  #search(): Search | undefined {
    const indices = () => searchedIndices(this.list);
    const settle: Search["settle"] = (mendings) => {
      const list = mendings.reduce(
        (now, mending, at) =>
          withMended(now, searchedIndices(now)[at], mending?.steps.length ? mending.model : undefined),
        this.list,
      );
      this.entries = { ...this.entries, list };
      this.changed();
      return this.#runnable;
    };
    return indices().length > 0 ? { indices, settle } : undefined;
  }

  #enter(change: Partial<Entries>, streak?: string): void {
    this.history.record(this.entries, streak);
    [this.entries, this.remark] = [{ ...this.entries, ...change }, undefined];
  }

  #awaitedOptions({ name }: Source): ReadOptions {
    if (this.waiting) return this.waiting.read ?? {};
    return this.interrupted?.name === name ? this.interrupted.read : {};
  }

  /** The user's own models outlast a change of data if they can. Where they cannot, Undo brings them back. */
  #chooseEntries(source: Source, before: Data | undefined): void {
    const { table, waiting, interrupted } = this;
    const earlier = interrupted?.entries ?? this.entries;
    const isOwn = earlier.origin === "user";
    const isResumed = interrupted?.name === source.name;
    const isReread = source === before?.source && table.format?.sheet === before.table.summary.format?.sheet;
    const choose = (): Entries => {
      if (waiting) return givenEntries(waiting, "user", table);
      if (isResumed || (isReread && isOwn)) return earlier;
      if ("example" in source) return givenEntries(source.example.analysis, "example", table);
      const guessed = guessedEntries(table);
      if (isReread) return { ...guessed, settings: earlier.settings };
      return (isOwn && carriedOver(earlier, table)) || guessed;
    };
    [this.entries, this.remark] = [choose(), undefined];
    if (this.entries.list === earlier.list) return;
    if (!isOwn && source !== before?.source) this.history.clear();
    else if (isOwn || waiting) this.history.record(earlier);
    if (isOwn && !waiting && !("example" in source)) {
      this.remark = "Your models are set aside, since they name columns that this table lacks.";
    }
  }
}
