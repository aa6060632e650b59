import { html, nothing, type TemplateResult } from "lit";
import { familyNamed } from "../../../contract/families.js";
import type { Session } from "../state/session.js";
import { errorText } from "../ui/fields.js";
import { notice } from "../ui/notice.js";
import { bandwidthControl, type Display, layerControls } from "./curve-controls.js";
import { curves } from "./curves.js";
import { runStatus } from "./status.js";

function originNotice(session: Session): unknown {
  const edit = html`<button class="link" @click=${() => document.getElementById("formula")?.focus()}>Edit the model</button>`;
  if (session.origin === "blank") {
    return notice(
      "warn",
      html`No column looks like a count, a yes or no, or ordered categories. Check how the data were read, below, or name the outcome yourself. ${edit}`,
    );
  }
  if (session.origin !== "guess") return nothing;
  const { family, formula, trials, frequency } = session.model;
  const weights = trials
    ? `, out of ${trials} trials`
    : frequency
      ? `, each row counted ${frequency} times`
      : "";
  return notice(
    "info",
    html`<strong>This model is a guess</strong> from the columns: ${familyNamed(family).label}, <code>${formula}</code>${weights}. ${edit}`,
  );
}

/** Why what is drawn is not what the user last asked for, if it is not. */
function staleNotice({ runner, list }: Session): unknown {
  const kept = runner.shown ? " The plot shows the last analysis that ran." : "";
  if (runner.error) return notice("bad", `${errorText(runner.error)}${kept}`);
  const stopped = runner.phase === "cancelled" && runner.shown?.analysis.models !== list.models;
  return stopped ? notice("warn", `Stopped before the fit was done.${kept}`) : nothing;
}

/** The plot, its readings and its controls. */
export function verdictCard(
  session: Session,
  display: Display,
  setDisplay: (display: Display) => void,
  width: number,
): TemplateResult {
  const { shown, error, phase } = session.runner;
  const stale = !!error || (shown && shown.analysis.models !== session.list.models);
  return html`<section class="card stack curves" aria-labelledby="curves-heading" aria-busy=${phase === "fitting"}>
    <div class="head">
      <h2 id="curves-heading" tabindex="-1">Does ${session.list.models.length > 1 ? "each" : "the"} model fit?</h2>
      <p class="hint">Under a right model the curve stays near the diagonal. <a href="#lab">Learn to read it</a></p>
      ${runStatus(session)}
    </div>
    ${originNotice(session)} ${staleNotice(session)}
    ${
      shown
        ? html`<div class="plot-controls">${bandwidthControl(session)} ${layerControls(display, setDisplay)}</div>
            <div class="stack ${stale ? "stale" : ""}">${curves(session, shown, display, width)}</div>`
        : phase === "fitting"
          ? html`<p class="placeholder">Fitting the model…</p>`
          : nothing
    }
  </section>`;
}
