import { html, nothing, type TemplateResult } from "lit";
import { toReport } from "../../../base/errors.js";
import { saveAnalysis, toFragment } from "../../../contract/analysis/saved.js";
import { type CurveOptions, curveChart } from "../../../present/charts/curve-chart.js";
import { coefficientsCsv, comparisonCsv, curveCsv } from "../../../present/tables/csv.js";
import type { Outcome } from "../state/runner.js";
import type { Data, Session } from "../state/session.js";
import { fileStem } from "../state/source.js";
import { errorText, inputOf } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { PageElement } from "../ui/page-element.js";
import { download, FIGURE_FORMATS, textFile } from "./download.js";
import { reportHtml } from "./report.js";

/** Everything that can be taken away. Results are those on the screen; the analysis is as entered. */
export class ExportDialog extends PageElement {
  static override properties = {
    // The session changes in place.
    session: { attribute: false, hasChanged: () => true },
    options: { attribute: false },
    status: { state: true },
    failure: { state: true },
    link: { state: true },
  };

  session!: Session;
  options: CurveOptions = {};
  private status = "";
  private failure?: string;
  private link?: string;

  show(): void {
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
    const name = fileStem((this.session.data as Data).source) + ending;
    const save = async () => {
      if (make) download(name, await make());
      return `Saved ${name}.`;
    };
    return html`<button ?disabled=${!make} @click=${() => this.#attempt(save)}>${label}</button>`;
  }

  async #copyLink(): Promise<string> {
    const { source } = this.session.data as Data;
    const example = "example" in source ? `example=${source.example.name}&` : "";
    this.link = `${location.href.split("#")[0]}#${example}${toFragment(this.session.analysis)}`;
    try {
      await navigator.clipboard.writeText(this.link);
      return "The link is copied.";
    } catch {
      return "This browser does not let the page copy. Copy the link from the field.";
    }
  }

  protected override render(): TemplateResult {
    const { session, options } = this;
    const { shown, phase, error } = session.runner;
    const { source } = session.data as Data;
    const ofResult = (label: string, ending: string, make: (shown: Outcome) => Blob | Promise<Blob>) =>
      this.#button(label, ending, shown && (() => make(shown)));
    const csv = (label: string, write: typeof comparisonCsv | typeof curveCsv) =>
      ofResult(label, `-${label.toLowerCase()}.csv`, ({ result }) => textFile(write(result), "text/csv"));
    const group = (title: string, hint: string, buttons: unknown[]) =>
      html`<div class="export-group" role="group" aria-label=${title}>
        <div><h3>${title}</h3><p class="hint">${hint}</p></div>
        <div class="row">${buttons}</div>
      </div>`;
    const caution = error
      ? "The model as entered has an error. Results are from the last analysis that ran."
      : phase !== "idle" && "The run is not complete. Results are saved as far as they have come.";
    const close = () => this.querySelector("dialog")?.close();
    return html`<dialog aria-labelledby="export-heading" closedby="any">
      <div class="row spread">
        <h2 id="export-heading">Export</h2>
        <button class="quiet" aria-label="Close" @click=${close}>${icon("close")}</button>
      </div>
      ${caution && shown ? notice("warn", caution) : nothing}
      ${group("Report", "One page to read or print, with a methods paragraph and the citation.", [
        ofResult("HTML report", "-report.html", async (shown) =>
          textFile(await reportHtml(source, shown, options), "text/html"),
        ),
      ])}
      ${group(
        "Figure",
        "The curves as shown, on white. The PNG is 300 dpi.",
        FIGURE_FORMATS.map(({ label, ending, make }) =>
          ofResult(label, `-qerdf${ending}`, ({ result }) => make(curveChart(result, options))),
        ),
      )}
      ${group("Tables", "CSV files. Residuals come one for each row, with its line in the file.", [
        csv("Curves", curveCsv),
        csv("Coefficients", coefficientsCsv),
        csv("Comparison", comparisonCsv),
        ofResult("Residuals", "-residuals.csv", ({ table, analysis }) => table.residualsCsv(analysis)),
      ])}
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
