import { html, nothing, type TemplateResult } from "lit";
import { toReport } from "../../../base/errors.js";
import { saveAnalysis, toFragment } from "../../../contract/analysis/saved.js";
import { answeredIndices, withoutSuperseded } from "../../../present/answer/mended.js";
import type { CurveOptions } from "../../../present/charts/curve-chart.js";
import { suitsAny } from "../../../present/charts/kinds.js";
import { succeeded } from "../../../present/charts/models.js";
import type { ChartSpec } from "../../../present/charts/types.js";
import { type TableFile, tableFiles } from "../../../present/tables/files.js";
import { chosenSentence } from "../../../present/words/sentence.js";
import { type Assessed, fitAlone } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { computed } from "../ui/computed.js";
import { inputOf } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import { errorText, inPageWords } from "../ui/page-words.js";
import { chartsOf, withViews } from "./chart-of.js";
import { download, FIGURE_FORMATS, textFile } from "./download.js";
import { type FigureChoice, figureFields, figurePreview, figureRequest } from "./figure-choice.js";
import { reportHtml } from "./report.js";

async function csvFile({ view, ofChosen, content }: TableFile, shown: Assessed): Promise<Blob> {
  // A million residuals would stall the page on their way from the worker.
  if (view === "residuals") return shown.table.residualsCsv(fitAlone(shown.analysis));
  const whole = view ? await withViews(shown, [view]) : shown;
  const lines = content(ofChosen ? withoutSuperseded(whole) : whole.result);
  return textFile(typeof lines === "string" ? lines : [...lines].join(""), "text/csv");
}

/** Everything that can be taken away. Results are those on the screen; the analysis is as entered. */
export class ExportDialog extends PageElement {
  static override properties = {
    // The session changes in place.
    session: { attribute: false, hasChanged: () => true },
    options: { attribute: false },
    effect: { attribute: false },
    status: { state: true },
    failure: { state: true },
    link: { state: true },
    choice: { state: true },
    previewing: { state: true },
  };

  session!: Session;
  options: CurveOptions = {};
  /** The key of the effect on show. */
  effect?: string;
  private status = "";
  private failure?: string;
  private link?: string;
  private choice: FigureChoice = { chart: "curve" };
  private previewing = false;

  /** With a `figure`, that is chosen and previewed. */
  show(figure?: Partial<FigureChoice>): void {
    if (figure) [this.choice, this.previewing] = [{ ...this.choice, ...figure }, true];
    [this.status, this.failure, this.link] = ["", undefined, undefined];
    this.querySelector("dialog")?.showModal();
  }

  async #attempt(work: () => Promise<string>): Promise<void> {
    [this.status, this.failure] = ["Working…", undefined];
    try {
      this.status = await work();
    } catch (error) {
      [this.status, this.failure] = ["", errorText(toReport(error))];
    }
  }

  #button(label: string, ending: string, make: (() => Blob | Promise<Blob>) | undefined): TemplateResult {
    const name = fileStem(this.session.source) + ending;
    const save = async () => {
      if (make) download(name, await make());
      return `Saved ${name}.`;
    };
    return html`<button ?disabled=${!make} @click=${() => this.#attempt(save)}>${label}</button>`;
  }

  async #copyLink(): Promise<string> {
    const { source } = this.session;
    const example = "example" in source ? `example=${source.example.name}&` : "";
    this.link = `${location.href.split("#")[0]}#${example}${toFragment(this.session.analysis)}`;
    try {
      await navigator.clipboard.writeText(this.link);
      return "The link is copied.";
    } catch {
      return "This browser does not let the page copy. Copy the link from the field.";
    }
  }

  /** The model on show, or the leading one if that has no result. */
  #index(shown: Assessed): number {
    const { shownIndex } = this.session;
    return succeeded(shown.result.models[shownIndex]) ? shownIndex : answeredIndices(shown)[0];
  }

  async #figure(shown: Assessed): Promise<ChartSpec> {
    const [spec] = await chartsOf(shown, [figureRequest(shown, this.choice, this.options)]);
    return spec;
  }

  /** The figure is drawn only while this fold is open. */
  #figureFold(shown: Assessed): TemplateResult {
    const choose = (change: Partial<FigureChoice>) =>
      Object.assign(this, { choice: { ...this.choice, ...change } });
    const toggle = ({ target }: Event) =>
      Object.assign(this, { previewing: (target as HTMLDetailsElement).open });
    const drawn = [shown, this.choice, JSON.stringify(this.options)];
    return html`<details class="figure-choice" .open=${this.previewing} @toggle=${toggle}>
      <summary>Chart, size and caption</summary>
      <div class="stack">
        ${figureFields(shown, this.choice, choose)}
        ${this.previewing ? computed(drawn, () => this.#figure(shown).then(figurePreview), html`<p class="hint">Drawing…</p>`) : nothing}
      </div>
    </details>`;
  }

  protected override render(): TemplateResult {
    const { session, options, choice } = this;
    const { shown, phase, error } = session.runner;
    const { source } = session;
    const ofResult = (label: string, ending: string, make: (shown: Assessed) => Blob | Promise<Blob>) =>
      this.#button(label, ending, shown && (() => make(shown)));
    const files = tableFiles.filter((file) => file.title && suitsAny(file, shown?.result.models ?? []));
    const chart = shown ? figureRequest(shown, choice, options).name : "curve";
    const group = (title: string, hint: string, buttons: unknown[]) =>
      html`<div class="row export-group" role="group" aria-label=${title}>
        <div><h3>${title}</h3><p class="hint">${hint}</p></div>
        <div class="row">${buttons}</div>
      </div>`;
    const caution = error
      ? "The model as entered has an error. Results are from the last analysis that ran."
      : phase !== "idle" && "The run is not complete. Results are saved as far as they have come.";
    const close = () => this.querySelector("dialog")?.close();
    return html`<dialog aria-labelledby="export-heading" closedby="any" @close=${() => Object.assign(this, { previewing: false })}>
      <div class="row spread">
        <h2 id="export-heading">Export</h2>
        <button class="quiet" aria-label="Close" @click=${close}>${icon("close")}</button>
      </div>
      ${caution && shown ? notice("warn", caution) : nothing}
      ${group("Report", "The chosen model: its fit, its mending and its effects.", [
        ofResult("HTML report", "-report.html", async (shown) => {
          const curve = { ...options, theme: choice.greyscale ? "greyscale" : "light" } as const;
          return textFile(
            await reportHtml(source, shown, { index: this.#index(shown), curve, effect: this.effect }),
            "text/html",
          );
        }),
        ofResult("Paragraph", "-result.txt", (shown) =>
          textFile(`${inPageWords(chosenSentence(shown, this.#index(shown)))}\n`, "text/plain"),
        ),
      ])}
      ${group(
        "Figure",
        "On white. The PNG is 300 dpi.",
        FIGURE_FORMATS.map(({ label, ending, make }) =>
          ofResult(label, `-${chart === "curve" ? "qerdf" : chart}${ending}`, async (shown) =>
            make(await this.#figure(shown)),
          ),
        ),
      )}
      ${shown ? this.#figureFold(shown) : nothing}
      ${group(
        "Tables",
        "CSV files.",
        files.map((file) => {
          const { title = "" } = file;
          return ofResult(title, `-${title.toLowerCase().replace(" ", "-")}.csv`, (shown) =>
            csvFile(file, shown),
          );
        }),
      )}
      ${group(
        "Analysis",
        "The models and settings, to open again. It names columns and levels, and holds no rows.",
        [
          this.#button("JSON file", "-analysis.json", () =>
            textFile(saveAnalysis(session.analysis), "application/json"),
          ),
          html`<button @click=${() => this.#attempt(() => this.#copyLink())}>Copy link</button>`,
        ],
      )}
      ${this.link ? html`<input type="text" readonly aria-label="Link to this analysis" .value=${this.link} @focus=${(event: Event) => inputOf(event).select()} />` : nothing}
      ${this.failure ? notice("bad", this.failure) : nothing}
      <p class="hint" role="status">${this.status}</p>
    </dialog>`;
  }
}

customElements.define("qerdf-export", ExportDialog);
