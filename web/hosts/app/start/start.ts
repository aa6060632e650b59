import { html, nothing, type TemplateResult } from "lit";
import { listed } from "../../../base/wording.js";
import { modelLabels } from "../../../compute/design/labels.js";
import { type Example, examples } from "../../../compute/scenarios/examples.js";
import { openingCard } from "../data/opening.js";
import { CITATION } from "../export/methods.js";
import type { Intake } from "../state/intake.js";
import type { Session } from "../state/session.js";
import { exampleSource, PASTED } from "../state/source.js";
import { disclosure } from "../ui/disclosure.js";
import { fileInput } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/notice.js";
import { fromR } from "./from-r.js";
import "./showcase.js";

/** An analysis that has come by a link or a file, or has outlasted a reload, and needs its rows. */
function waitingNotice(session: Session): unknown {
  const { waiting, interrupted } = session;
  const models = waiting?.models ?? (interrupted?.example ? undefined : interrupted?.entries.list.models);
  if (!models) return nothing;
  const formulas = new Set(models.map(({ formula, outcome }) => formula ?? outcome));
  const discard = () => {
    session.waiting = session.interrupted = undefined;
    session.changed();
  };
  const again = interrupted?.name === PASTED ? "Paste the rows again" : `Choose ${interrupted?.name} again`;
  const request = waiting
    ? html`<strong>An analysis is ready for its data.</strong> Choose the file to run it on.`
    : html`<strong>Your analysis is kept.</strong> ${again} to go on: the page never stores the data.`;
  return notice(
    "info",
    html`<p>${request}</p>
      <p>${listed(modelLabels(models))}</p>
      ${[...formulas].map((formula) => html`<p><code>${formula}</code></p>`)}
      <button class="link" @click=${discard}>Discard it</button>`,
  );
}

function dropZone(intake: Intake): TemplateResult {
  const pasted = (event: SubmitEvent) => {
    event.preventDefault();
    intake.text(String(new FormData(event.target as HTMLFormElement).get("rows")));
  };
  return html`<div class="stack drop-zone">
    <div class="row">
      <button class="primary" id="choose" @click=${() => document.getElementById("file")?.click()}>
        ${icon("table")} Choose a file
      </button>
      <span>or drop one anywhere here</span>
      ${fileInput("file", (files) => intake.files(files), true)}
    </div>
    <p class="hint">CSV or other delimited text, .xlsx, Parquet or .gz, with one row for each case. A saved analysis opens too.</p>
    ${disclosure(
      "Paste rows instead",
      html`<form class="stack" @submit=${pasted}>
        <textarea name="rows" class="pasted" rows="5" required spellcheck="false" autocomplete="off" aria-label="Rows, with a header line"></textarea>
        <div><button>Read these rows</button></div>
      </form>`,
    )}
    ${fromR()}
  </div>`;
}

function exampleList(session: Session): TemplateResult {
  const open = (example: Example) => {
    session.waiting = undefined;
    void session.open(exampleSource(example));
  };
  return html`<section class="stack" aria-labelledby="examples-heading">
    <h2 id="examples-heading">Or start from a simulated example</h2>
    <ul class="examples">
      ${examples.map(
        (example) => html`<li>
          <button @click=${() => open(example)}>
            <strong>${example.title}</strong> <span class="hint">${example.description}</span>
          </button>
        </li>`,
      )}
    </ul>
  </section>`;
}

const ABOUT = html`<div class="about-qerdf">
  <section>
    <h2>Why not the usual residuals?</h2>
    <p>
      With few distinct outcomes, Pearson and deviance residuals look wrong even when the model is right. The
      quasi-empirical residual distribution function (QERDF) does not, and it adds no random noise.
      <a href="#lab">See it in the lab</a>.
    </p>
  </section>
  <section>
    <h2>Private, and you can check it</h2>
    <p>
      This page's security policy forbids it to contact any other site, and it stores no rows. Once the plot above
      has appeared, switch the network off: a CSV file is still read, fitted and tested.
    </p>
  </section>
  <section>
    <h2>The method is Lu Yang's</h2>
    <p>${CITATION}</p>
  </section>
</div>`;

/** The first screen. `back` returns to a table that is already open. */
export function startScreen(session: Session, intake: Intake, back: () => void): TemplateResult {
  return html`<div class="stack start">
    <div class="hero">
      <div class="stack pitch">
        ${session.data ? html`<p><button class="link" @click=${back}>Back to ${session.data.source.name}</button></p>` : nothing}
        <h1>Does your regression fit your data?</h1>
        <p class="lede">
          Check a model of counts, yes-or-no outcomes or ordered categories, mend it, and see what it shows, in plain
          words.
        </p>
        <p class="row unbroken promise">${icon("lock")}<span>Everything runs in this tab. Your data never leave your machine.</span></p>
        ${waitingNotice(session)} ${intake.failure ? notice("bad", intake.failure) : nothing} ${openingCard(session)}
        ${dropZone(intake)}
      </div>
      <qerdf-showcase></qerdf-showcase>
    </div>
    ${exampleList(session)} ${ABOUT}
  </div>`;
}
