import { html, nothing, type TemplateResult } from "lit";
import { toReport } from "../../../base/errors.js";
import { download, textFile } from "../export/download.js";
import type { Assessed } from "../state/runner.js";
import type { Session } from "../state/session.js";
import { fileStem, PASTED } from "../state/source.js";
import { computed } from "../ui/computed.js";
import { disclosure } from "../ui/disclosure.js";
import "../ui/copy-button.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { errorText } from "../ui/page-words.js";

function script(code: string, stem: string): TemplateResult {
  const save = () => download(`${stem}.R`, textFile(code, "text/plain"));
  return disclosure(
    "The same model in R",
    html`<div class="row">
        <qerdf-copy label="Copy the R code" .text=${code} brief></qerdf-copy>
        <button class="quiet" @click=${save}>${icon("download")} Save the R code</button>
      </div>
      <pre><code>${code}</code></pre>`,
  );
}

/** A script that fits the selected model in R, to carry on there. */
export function rCode(session: Session, { table, analysis }: Assessed): unknown {
  const model = session.shownIndex;
  if (analysis.models[model].formula === undefined) return nothing;
  const { source } = session;
  const file = "example" in source || source.name === PASTED ? undefined : source.name;
  const written = () =>
    table.rCode(analysis, { file, model }).then(
      (code) => script(code, fileStem(source)),
      (error: unknown) => notice("info", errorText(toReport(error))),
    );
  return computed([analysis, model], written);
}
