import { QerdfError } from "../../base/errors.js";
import { simulateScenario } from "../../compute/scenarios/simulate.js";
import type { ScenarioName, Simulation } from "../../compute/scenarios/types.js";
import { parseAnalysis } from "../../contract/analysis/parse.js";
import { openAnalysis } from "../../contract/analysis/saved.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { numberOr } from "../../present/settings-from-text.js";
import type { HeldTable } from "../table-worker/client.js";
import type { Attributes } from "./attributes.js";
import { download, inlineAnalysis, inlineTable } from "./inputs.js";
import { Memo } from "./memo.js";
import { joinTableWorker } from "./shared-table-worker.js";
import type { PlotData, PlotSource } from "./types.js";

export interface Loaded {
  /** `undefined` while the plot waits for the reader's file. */
  table: HeldTable | undefined;
  /** The analysis that was given, or the scenario's. */
  base: Analysis | undefined;
}

function isFile(data: PlotData): data is Blob | ArrayBuffer | Uint8Array | string {
  return (
    typeof data === "string" ||
    data instanceof Blob ||
    data instanceof ArrayBuffer ||
    ArrayBuffer.isView(data)
  );
}

/** Finds one plot's table and analysis, and loads each again only when its source changes. */
export class Sources {
  readonly #shared = joinTableWorker();
  readonly #analysis = new Memo<Analysis>();
  readonly #simulation = new Memo<Simulation>();
  readonly #table = new Memo<HeldTable>((table) => table.release());

  constructor(private readonly element: PlotSource) {}

  async load(attributes: Attributes, file: File | undefined, signal: AbortSignal): Promise<Loaded> {
    const given = await this.#givenAnalysis();
    const simulation = await this.#simulate(attributes);
    signal.throwIfAborted();
    const base = given ?? simulation?.analysis;
    const data = file ?? this.element.data ?? simulation?.data;
    return { base, table: await this.#tableOf(data, attributes, base?.read) };
  }

  /** For a `data` property that is assigned again, perhaps with new values in the same object. */
  forgetTable(): void {
    this.#table.clear();
  }

  dispose(): void {
    for (const memo of [this.#analysis, this.#simulation, this.#table]) memo.clear();
    this.#shared.leave();
  }

  async #givenAnalysis(): Promise<Analysis | undefined> {
    const own = this.element.analysis;
    const given = own ?? inlineAnalysis(this.element);
    if (given === undefined) return undefined;
    if (typeof given !== "string") return parseAnalysis(given);
    if (own === null || /^\s*[{[]/.test(given)) return openAnalysis(given);
    const load = async (signal: AbortSignal) =>
      openAnalysis(await (await download(given, "analysis", signal)).text());
    return this.#analysis.get([given], load);
  }

  #simulate({ scenario, n, effect, seed }: Attributes): Promise<Simulation> | undefined {
    if (scenario === undefined) return undefined;
    // `simulateScenario` names what is no number.
    const numeric = (text?: string) => numberOr(text) as number | undefined;
    const options = { n: numeric(n), effect: numeric(effect), seed: numeric(seed) };
    return this.#simulation.get([scenario, n, effect, seed], async () =>
      simulateScenario(scenario as ScenarioName, options),
    );
  }

  #tableOf(given: PlotData | undefined, { src, picker }: Attributes, read: Analysis["read"]) {
    const { tableWorker } = this.#shared;
    const options = JSON.stringify(read);
    if (given === undefined && src) {
      return this.#table.get(["src", src, options], async (signal) =>
        tableWorker.read(await download(src, "src", signal), read, signal),
      );
    }
    const data = given ?? inlineTable(this.element);
    if (data !== undefined) {
      return this.#table.get([data, options], (signal) =>
        isFile(data) ? tableWorker.read(data, read, signal) : tableWorker.hold(data, signal),
      );
    }
    this.#table.clear();
    if (picker !== undefined) return undefined;
    const message =
      "The plot has no data. Give it src, scenario, picker, an inline table or the data property.";
    throw new QerdfError("bad-table", message, { field: "src" });
  }
}
