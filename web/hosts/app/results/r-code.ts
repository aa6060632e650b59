import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import { toReport } from "../../../base/errors.js";
import { download, textFile } from "../export/download.js";
import type { Assessed } from "../state/runner.js";
import type { Data, Session } from "../state/session.js";
import { fileStem, PASTED } from "../state/source.js";
import "../ui/copy-button.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { errorText } from "../ui/page-words.js";

function script(code: string, stem: string): TemplateResult {
  const save = () => download(`${stem}.R`, textFile(code, "text/plain"));
  return html`<div class="stack titled-table">
    <div class="row spread">
      <h3>The same model in R</h3>
      <div class="row">
        <button class="quiet" aria-label="Save the R code" @click=${save}>${icon("download")} Save</button>
        <qerdf-copy label="Copy" name="Copy the R code" .text=${code} brief></qerdf-copy>
      </div>
    </div>
    <pre class="script"><code>${code}</code></pre>
  </div>`;
}

/** A script that fits the selected model in R, to carry on there. */
export function rCode(session: Session, { table, analysis }: Assessed): unknown {
  const model = session.shownIndex;
  if (analysis.models[model].formula === undefined) return nothing;
  const { source } = session.data as Data;
  const file = "example" in source || source.name === PASTED ? undefined : source.name;
  const written = () =>
    table.rCode(analysis, { file, model }).then(
      (code) => script(code, fileStem(source)),
      (error: unknown) => notice("info", errorText(toReport(error))),
    );
  return guard([analysis, model], () => until(written()));
}
