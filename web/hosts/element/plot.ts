import { html, nothing, render } from "lit/html.js";
import { type ErrorReport, toReport } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import type { Analysis, Model } from "../../contract/analysis/types.js";
import type { Result } from "../../contract/result/types.js";
import { chartCaption } from "../../present/charts/caption.js";
import { buildChart } from "../../present/charts/kinds.js";
import { optionsFromText, TEXT_OPTIONS } from "../../present/charts/options-from-text.js";
import { THEMES } from "../../present/charts/theme.js";
import type { ThemeName } from "../../present/charts/types.js";
import { type DrawnChart, drawChart } from "../../present/render/draw-chart.js";
import { modelInWords } from "../../present/words/findings.js";
import { analysisOf } from "./analysis-of.js";
import type { AttributeName, Attributes } from "./attributes.js";
import { controls } from "./controls.js";
import { EvidenceCharts } from "./evidence.js";
import { watchHostTheme } from "./host-theme.js";
import { attributesOf } from "./inputs.js";
import type { QerdfPlot } from "./plot-element.js";
import { notes, readings } from "./remarks.js";
import { Sources } from "./sources.js";

type Change = AttributeName | "analysis" | "data" | "children";

/** These change how a result is shown, and not the result. */
const PRESENTATION: Change[] = ["theme", "controls", "reading", "caption", ...TEXT_OPTIONS];
/** After one of these, the reader's choices were about another plot. */
const NEW_SUBJECT: Change[] = ["src", "scenario", "data", "analysis"];
/** Partial results redraw the chart no more often than this. */
const REDRAW_MS = 500;

/** The working part of one `<qerdf-plot>`, from when it scrolls into view until it is removed. */
export class Plot {
  result: Result | undefined;

  readonly #frame = document.createElement("div");
  readonly #stage = document.createElement("div");
  readonly #children = new MutationObserver(() => this.changed("children"));
  readonly #sources: Sources;
  readonly #host: ReturnType<typeof watchHostTheme>;
  readonly #evidence = new EvidenceCharts((error) => this.#fail(error, this.#run.signal));
  #choices: Attributes = {};
  /** Those that the reader has added, after the page's own models. */
  #remedies: Model[] = [];
  readonly #caption = Object.assign(document.createElement("p"), { className: "caption" });
  #file: File | undefined;
  #columns: string[] = [];
  #analysis: Analysis | undefined;
  /** The result on the chart, which may be partial, and the attributes that it was computed for. */
  #shown: { result: Result; attributes: Attributes } | undefined;
  #chart: DrawnChart | undefined;
  #run = new AbortController();
  #status = "";
  #error: ErrorReport | undefined;

  constructor(
    private readonly element: QerdfPlot,
    root: ShadowRoot,
  ) {
    root.replaceChildren(this.#frame);
    this.#sources = new Sources(element);
    this.#host = watchHostTheme(root, () => this.changed("theme"));
    this.#children.observe(element, { childList: true, characterData: true, subtree: true });
    this.#restart();
    // Vega loads while the model is fitted. If it cannot, drawing says so.
    import("../../present/render/vega-view.js").catch(() => {});
  }

  changed(what: Change): void {
    // A faulty option has ended the run, so its correction starts another.
    if (PRESENTATION.includes(what) && this.#error?.field !== what) {
      this.#render();
      this.#redraw(this.#run.signal);
      return;
    }
    if (what === "data") this.#sources.forgetTable();
    if (NEW_SUBJECT.includes(what)) [this.#choices, this.#file] = [{}, undefined];
    delete this.#choices[what as AttributeName];
    this.#restart();
  }

  dispose(): void {
    this.#run.abort();
    this.#children.disconnect();
    this.#host.stop();
    this.#clearChart();
    this.#sources.dispose();
  }

  get #theme(): ThemeName {
    const theme = this.element.getAttribute("theme");
    return theme !== null && Object.hasOwn(THEMES, theme) ? (theme as ThemeName) : this.#host.theme;
  }

  /** The newest request wins. Changes made together start one run. */
  #restart(remedies: Model[] = []): void {
    this.#remedies = remedies;
    this.#run.abort();
    this.#run = new AbortController();
    const { signal } = this.#run;
    this.result = undefined;
    this.#enter("loading", this.#shown ? "Updating…" : "Loading the plot…");
    queueMicrotask(() => signal.aborted || this.#compute(signal).catch((error) => this.#fail(error, signal)));
  }

  async #compute(signal: AbortSignal): Promise<void> {
    const attributes = { ...attributesOf(this.element), ...this.#choices };
    const { table, base } = await this.#sources.load(attributes, this.#file, signal);
    signal.throwIfAborted();
    this.#columns = table?.summary.columns.map(({ name }) => name) ?? [];
    if (!table || (attributes.picker !== undefined && !base && !attributes.formula)) {
      this.#clearChart();
      return this.#enter(
        "waiting",
        table ? "Write a formula to see its plot." : "Choose a file to see its plot.",
      );
    }
    const analysis = analysisOf(attributesOf(this.element), this.#choices, base);
    this.#analysis = { ...analysis, models: [...analysis.models, ...this.#remedies] };
    let drawnAt = Number.NEGATIVE_INFINITY;
    const result = await table.assess(this.#analysis, {
      signal,
      onProgress: ({ done, total, partial }) => {
        if (signal.aborted || done >= total || performance.now() - drawnAt < REDRAW_MS) return;
        drawnAt = performance.now();
        this.#show(partial, attributes);
        this.#enter("loading", `Replicates: ${grouped(done)} of ${grouped(total)}`);
        this.#redraw(signal);
      },
    });
    signal.throwIfAborted();
    this.#show(result, attributes);
    await this.#draw();
    signal.throwIfAborted();
    this.result = result;
    this.#enter("ready", "");
    this.element.dispatchEvent(new CustomEvent("result", { detail: result }));
  }

  #show(result: Result, attributes: Attributes): void {
    const findings = (shown?: Result) =>
      JSON.stringify(shown?.models.map((model) => "checks" in model && model.checks));
    if (findings(result) !== findings(this.#shown?.result)) this.#evidence.clear();
    this.#shown = { result, attributes };
  }

  #adder(remedy: Model): (() => void) | undefined {
    const models = this.#analysis?.models ?? [];
    const mayChange = ["controls", "picker"].some((name) => this.element.hasAttribute(name));
    const isThere = models.some((model) => modelInWords(model) === modelInWords(remedy));
    if (!mayChange || isThere || models.length >= LIMITS.models) return undefined;
    return () =>
      this.#restart([...this.#remedies, { ...remedy, label: `Remedy ${this.#remedies.length + 1}` }]);
  }

  #fail(error: unknown, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#run.abort();
    // An old chart beside a new error would pass for the answer.
    this.#clearChart();
    this.result = undefined;
    const detail = toReport(error);
    this.#enter("error", "", detail);
    this.element.dispatchEvent(new CustomEvent("error", { detail }));
  }

  #redraw(signal: AbortSignal): void {
    this.#draw().catch((error) => this.#fail(error, signal));
  }

  async #draw(): Promise<void> {
    if (!this.#shown) return;
    const { result, attributes } = this.#shown;
    const current = attributesOf(this.element);
    const options = {
      ...optionsFromText((name) => (name === "theme" ? this.#theme : current[name])),
      column: attributes.column,
    };
    const build = (width: number) => {
      const spec = buildChart(attributes.chart ?? "curve", result, { ...options, width });
      this.#caption.textContent = chartCaption(spec);
      return spec;
    };
    if (this.#chart) return this.#chart.update(build);
    this.#chart = drawChart(this.#stage, build);
    return this.#chart.ready;
  }

  #clearChart(): void {
    this.#evidence.clear();
    this.#chart?.dispose();
    this.#chart = this.#shown = undefined;
  }

  #enter(state: "loading" | "waiting" | "ready" | "error", status: string, error?: ErrorReport): void {
    [this.#status, this.#error] = [status, error];
    this.element.setAttribute("state", state);
    this.#frame.className = `frame ${this.#shown ? "drawn" : state === "loading" ? "first-load" : ""}`;
    this.#render();
  }

  #render(): void {
    const theme = this.#theme;
    this.#frame.style.colorScheme = theme === "dark" ? "dark" : "light";
    this.#evidence.setTheme(theme);
    for (const [name, color] of Object.entries(THEMES[theme]))
      this.#frame.style.setProperty(`--${name}`, color);
    const attributes = attributesOf(this.element);
    const result = this.#shown?.result;
    const fields = controls({
      attributes,
      result,
      choices: this.#choices,
      analysis: this.#analysis,
      columns: this.#columns,
      choose: (name, value) => {
        if (value === undefined) delete this.#choices[name];
        else this.#choices[name] = value;
        // A remedy belongs to its model, and outlasts a change of the sample or the bandwidth.
        this.#restart(name === "formula" || name === "family" ? [] : this.#remedies);
      },
      chooseFile: (file) => {
        this.#file = file;
        this.#restart();
      },
    });
    const isRead = attributes.reading !== undefined || (attributes.checks ?? "false") !== "false";
    const findings = { charts: this.#evidence, adder: (remedy: Model) => this.#adder(remedy) };
    render(
      html`
        ${fields}
        ${this.#error ? html`<p class="error" role="alert">${this.#error.message}</p>` : nothing}
        ${this.#stage}
        ${result && attributes.caption !== undefined ? this.#caption : nothing}
        ${this.#remedies.length > 0 ? html`<button type="button" @click=${() => this.#restart()}>Remove the remedies</button>` : nothing}
        ${result && isRead ? readings(result, findings) : nothing}
        ${result ? notes(result) : nothing}
        <p class="status" role="status">${this.#status}</p>`,
      this.#frame,
    );
  }
}
