import { html, type TemplateResult } from "lit";
import { R_FILE } from "../../r/source.js";
import { download, textFile } from "../export/download.js";
import { disclosure } from "../ui/disclosure.js";
import { icon } from "../ui/icons.js";

/** The R file, and how to use it. It is part of the page, so it can be saved with the network off. */
export function fromR(): TemplateResult {
  return disclosure(
    "Bring a fit from R",
    html`<div>
        <button @click=${() => download("qerdf.R", textFile(R_FILE, "text/plain"))}>${icon("download")} Download qerdf.R</button>
      </div>
      <code>source("qerdf.R"); qerdf_export(fit)</code>
      <p class="hint">
        It writes the data and an analysis: drop both files on this page. It takes fits of glm, glm.nb, zeroinfl, hurdle,
        polr, clm, gam, glmer and glmmTMB.
      </p>`,
  );
}
