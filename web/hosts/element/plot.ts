import { html, nothing, render } from "lit/html.js";
import { type ErrorReport, toReport } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { spellSettings } from "../../base/settings.js";
import { grouped } from "../../base/wording.js";
import type { Analysis, Model } from "../../contract/analysis/types.js";
import { isSameModel } from "../../contract/edits/edit-model.js";
import type { Progress, Result } from "../../contract/result/types.js";
import { assessWithMended, withoutSuperseded } from "../../present/answer/mended.js";
import type { Answered, Offer, Settings } from "../../present/answer/types.js";
import { chartCaption } from "../../present/charts/caption.js";
import { chartKind } from "../../present/charts/kinds.js";
import { optionsFromText, TEXT_OPTIONS } from "../../present/charts/options-from-text.js";
import { THEMES } from "../../present/charts/theme.js";
import type { ThemeName } from "../../present/charts/types.js";
import type { Host } from "../../present/render/answer-template.js";
import { type DrawnChart, drawChart } from "../../present/render/draw-chart.js";
import { isOn } from "../../present/settings-from-text.js";
import { analysisOf, attributeName } from "./analysis-of.js";
import { AnswerCharts } from "./answer-charts.js";
import { answers, notes } from "./answer-view.js";
import type { AttributeName, Attributes } from "./attributes.js";
import { controls } from "./controls.js";
import { watchHostTheme } from "./host-theme.js";
import { attributesOf } from "./inputs.js";
import { Sources } from "./sources.js";
import type { PlotSource } from "./types.js";

type Change = AttributeName | "analysis" | "data" | "children";

/** These change how a result is shown, and not the result. */
const PRESENTATION: Change[] = ["theme", "controls", "reading", "caption", ...TEXT_OPTIONS];
/** After one of these, the reader's choices were about another plot. */
const NEW_SUBJECT: Change[] = ["src", "scenario", "data", "analysis"];
/** Partial results redraw the chart no more often than this. */
const REDRAW_MS = 500;

/** What the reader has taken of the answer's offers: remedies after the page's own models, and settings. */
interface Taken {
  remedies: Model[];
  settings: Settings;
}

const NOTHING_TAKEN: Taken = { remedies: [], settings: {} };

const spell = (text: string) => spellSettings(text, attributeName);

function statusOf({ done, total, mending }: Progress): string | undefined {
  if (mending) return `Mending: ${mending.steps.at(-1) ?? "trying remedies"}…`;
  return done < total ? `Replicates: ${grouped(done)} of ${grouped(total)}` : undefined;
}

/** The working part of one `<qerdf-plot>`, from when it scrolls into view until it is removed. */
export class Plot {
  result: Result | undefined;

  readonly #frame = document.createElement("div");
  readonly #stage = document.createElement("div");
  readonly #children = new MutationObserver(() => this.changed("children"));
  readonly #sources: Sources;
  readonly #host: ReturnType<typeof watchHostTheme>;
  readonly #charts = new AnswerCharts((error) => this.#fail(error, this.#run.signal));
  #choices: Attributes = {};
  #taken = NOTHING_TAKEN;
  readonly #caption = Object.assign(document.createElement("p"), { className: "caption" });
  #file: File | undefined;
  #columns: string[] = [];
  #analysis: Analysis | undefined;
  /** The result on the chart, which may be partial, and the attributes that it was computed for. */
  #shown: (Answered & { attributes: Attributes }) | undefined;
  #chart: DrawnChart | undefined;
  #run = new AbortController();
  #status = "";
  #error: ErrorReport | undefined;

  constructor(
    private readonly element: PlotSource,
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
  #restart(taken = NOTHING_TAKEN): void {
    this.#taken = taken;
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
    const { remedies, settings } = this.#taken;
    this.#analysis = { ...analysis, ...settings, models: [...analysis.models, ...remedies] };
    let drawnAt = Number.NEGATIVE_INFINITY;
    const assess = (asked: Analysis) => {
      const onProgress = (progress: Progress) => {
        const status = statusOf(progress);
        if (signal.aborted || !status || performance.now() - drawnAt < REDRAW_MS) return;
        drawnAt = performance.now();
        // The search has no views, and nothing is mended until it ends.
        const { view, needsMending } = chartKind(attributes.chart);
        const canDraw = !needsMending && !(view && asked.mend);
        if (canDraw) this.#shown = { analysis: asked, result: progress.partial, attributes };
        this.#enter("loading", status);
        if (canDraw) this.#redraw(signal);
      };
      return table.assess(asked, { signal, onProgress });
    };
    const answered = await assessWithMended(this.#analysis, assess);
    const { result } = answered;
    signal.throwIfAborted();
    this.#shown = { ...answered, attributes };
    await this.#draw();
    signal.throwIfAborted();
    this.result = result;
    this.#enter("ready", "");
    this.element.dispatchEvent(new CustomEvent("result", { detail: result }));
  }

  /** A button for an offer, if the reader may change the plot. Anyone may ask for a further view. */
  #offer(offer: Offer): unknown {
    const { remedies, settings } = this.#taken;
    const mayChange = ["controls", "picker"].some((name) => this.element.hasAttribute(name));
    const button = (taken: Taken) =>
      html`<button type="button" @click=${() => this.#restart(taken)}>${offer.label}</button>`;
    if ("settings" in offer) {
      const taken = { remedies, settings: { ...settings, ...offer.settings } };
      return mayChange || offer.settings.views ? button(taken) : nothing;
    }
    const models = this.#shown?.analysis.models ?? [];
    if (
      !mayChange ||
      models.length >= LIMITS.models ||
      models.some((model) => isSameModel(model, offer.model))
    )
      return nothing;
    return button({
      settings,
      remedies: [...remedies, { ...offer.model, label: `Remedy ${remedies.length + 1}` }],
    });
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
    const { attributes } = this.#shown;
    const kind = chartKind(attributes.chart);
    const source = kind.ofChosen ? withoutSuperseded(this.#shown) : this.#shown.result;
    const current = attributesOf(this.element);
    const options = {
      ...optionsFromText((name) => (name === "theme" ? this.#theme : current[name])),
      column: attributes.column,
    };
    const build = (width: number) => {
      const spec = kind.build(source, { ...options, width });
      this.#caption.textContent = chartCaption(spec);
      return spec;
    };
    if (this.#chart) return this.#chart.update(build);
    this.#chart = drawChart(this.#stage, build);
    return this.#chart.ready;
  }

  #clearChart(): void {
    this.#charts.clear();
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
        this.#restart(name === "formula" || name === "family" ? NOTHING_TAKEN : this.#taken);
      },
      chooseFile: (file) => {
        this.#file = file;
        this.#restart();
      },
    });
    const host: Host = {
      spell,
      chart: (chart) => this.#charts.node(chart),
      offer: (offer) => this.#offer(offer),
    };
    const { remedies, settings } = this.#taken;
    const undo =
      remedies.length > 0
        ? "Remove the remedies"
        : Object.keys(settings).some((key) => key !== "views") && "Back to the page's model";
    const content = () => html`
      ${fields}
      ${this.#error ? html`<p class="error" role="alert">${spell(this.#error.message)}</p>` : nothing}
      ${this.#stage}
      ${result && isOn(attributes.caption) ? this.#caption : nothing}
      ${undo ? html`<button type="button" @click=${() => this.#restart()}>${undo}</button>` : nothing}
      ${this.#shown ? [answers(this.#shown, attributes, host), notes(this.#shown.result, host)] : nothing}
      <p class="status" role="status">${this.#status}</p>`;
    this.#charts.during(theme, () => render(content(), this.#frame));
  }
}
