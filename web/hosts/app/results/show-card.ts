import { html, nothing, type TemplateResult } from "lit";
import type { Compared } from "../../../contract/analysis/types.js";
import type { Effect } from "../../../contract/result/effects.js";
import type { ModelResult } from "../../../contract/result/types.js";
import type { Part } from "../../../present/answer/types.js";
import { isMixed } from "../../../present/charts/models.js";
import { effectSets, leadingSet } from "../../../present/words/effect-sets.js";
import { paperSentence } from "../../../present/words/sentence.js";
import { withEntry } from "../draft/columns.js";
import type { FigureChoice } from "../export/figure-choice.js";
import type { Assessed } from "../state/runner.js";
import type { Session } from "../state/session.js";
import "../ui/copy-button.js";
import { disclosure, foldTitle } from "../ui/disclosure.js";
import { checkbox, choicesOf, fieldError, numberField, selectField, textField } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { inPageWords, LABELS } from "../ui/page-words.js";
import { isAwaited, isProvisional } from "./awaited.js";
import { buttons, CHART_HEIGHT, chart, item, type Layout, sentence } from "./item.js";

/** Which effect is told of, by its key, and the way to change that. */
export interface Telling {
  effect?: string;
  tell(effect: string): void;
  saveFigure(figure: Partial<FigureChoice>): void;
}

/** What one column's effect compares: each level with a base level, all pairs of levels, or two values. */
function comparedFields(session: Session, { column, scale, means, contrasts }: Effect): TemplateResult {
  const { compare = {} } = session.settings;
  const compared = Object.hasOwn(compare, column) ? compare[column] : undefined;
  const pair = compared === "pairs" ? {} : { ...compared };
  const set = (to: Compared | undefined) => {
    const isSet = to === "pairs" || Object.values(to ?? {}).some((value) => value !== undefined);
    session.configure({ compare: withEntry(compare, column, isSet ? to : undefined) });
  };
  if (scale === "level") {
    const base = selectField({
      id: "base-level",
      label: `Base level of ${column}`,
      value: String(pair.from ?? contrasts[0]?.from),
      choices: choicesOf(means.map(({ at }) => String(at))),
      set: (from) => set({ from }),
    });
    return html`${compared === "pairs" ? nothing : base}
    ${means.length > 2 ? checkbox("All pairs of levels", compared === "pairs", (on) => set(on ? "pairs" : undefined)) : nothing}`;
  }
  const end = (key: "from" | "to", label: string) => {
    const field = { id: `compare-${key}`, label, placeholder: String(contrasts[0]?.[key] ?? "") };
    const put = (value: string | number | undefined) => set({ ...pair, [key]: value });
    return scale === "date"
      ? textField({ ...field, value: pair[key]?.toString(), set: put })
      : numberField({ ...field, value: pair[key] as number | undefined, set: put });
  };
  return html`<div class="group-line">${end("from", `${column} from`)} ${end("to", `${column} to`)}</div>`;
}

function errorsField(session: Session): TemplateResult {
  const { errors = "model", cluster } = session.settings;
  return selectField<typeof errors>({
    id: "errors",
    label: LABELS.errors,
    hint:
      errors === "robust" && cluster === undefined
        ? "To allow for groups, name a cluster under Independence."
        : undefined,
    error: session.settingError("errors"),
    value: errors,
    choices: [
      { value: "model", label: "The model's own" },
      { value: "robust", label: cluster === undefined ? "Robust" : `Robust, by ${cluster}` },
    ],
    set: (to) => session.configure({ errors: to === "robust" ? to : undefined }),
  });
}

function optionsFold(session: Session, model: ModelResult, effect: Effect): TemplateResult {
  const { errors, compare } = session.settings;
  const error = session.settingError("compare");
  const reset = html`<button class="link hint" @click=${() => session.configure({ compare: undefined })}>Compare as at first</button>`;
  return disclosure(
    foldTitle("Comparison and errors", errors === "robust" ? "robust" : ""),
    html`${comparedFields(session, effect)} ${fieldError("compare", error)} ${compare ? html`<div>${reset}</div>` : nothing}
    ${isMixed(model) && errors !== "robust" ? nothing : errorsField(session)}`,
    !!(error ?? session.settingError("errors")),
  );
}

/** One effect, in a sentence and a chart, and the sentence of results to take away. */
export function showCard(
  session: Session,
  shown: Assessed,
  part: Part,
  layout: Layout,
  { effect, tell, saveFigure }: Telling,
) {
  const { main } = part;
  const model = shown.result.models[session.shownIndex] as ModelResult;
  const sets = effectSets(model);
  const told = leadingSet(sets, effect);
  const isFinal = !isAwaited(model, shown.analysis) && !isProvisional(model, shown.analysis.test);
  const figure = { chart: "effects", column: told?.key, model: session.shownIndex };
  const save = html`<button @click=${() => saveFigure(figure)}>${icon("download")} Save the figure</button>`;
  const words = inPageWords(paperSentence(shown, session.shownIndex, effect));
  const copy = html`<blockquote>${words}</blockquote>
    <qerdf-copy label="Copy a sentence of results" .text=${words} brief></qerdf-copy>`;
  const forPaper = html`${isFinal ? copy : html`<p class="hint">The sentence waits for the verdict.</p>`}
    ${main.charts?.length ? html`<div>${save}</div>` : nothing}`;
  const chooser = selectField({
    id: "effect",
    label: "Effect of",
    inline: true,
    value: told?.key,
    choices: sets.map(({ key, label }) => ({ value: key, label })),
    set: (key) => key && tell(key),
  });
  return html`<div class="stack told">
    <div class="stack">${sets.length > 1 ? chooser : nothing} ${sentence(main)} ${buttons(main.offers, layout, true)}</div>
    ${main.charts?.map((one) => chart(one, layout, CHART_HEIGHT.main))}
    <div class="stack">
      ${part.shown.map((one) => item(one, layout))}
      <div class="folds">
        ${disclosure("Sentence and figure, for a paper", forPaper)} ${told ? optionsFold(session, model, told.effects[0]) : nothing}
      </div>
    </div>
  </div>`;
}
