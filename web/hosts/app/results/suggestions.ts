import { html, nothing, type TemplateResult } from "lit";
import { listed } from "../../../base/wording.js";
import { familyNamed } from "../../../contract/families.js";
import { columnsUsed, draftOf, outcomeColumn } from "../draft/columns.js";
import { formOf, termsFor } from "../draft/draft.js";
import { entering, grouping, inPart } from "../draft/picks.js";
import { likelyColumn } from "../draft/predictions.js";
import { isGrouping, likelyPlace, likelyTimes } from "../draft/roles.js";
import { withNewFamily, withOtherSource } from "../state/model-list.js";
import type { Session } from "../state/session.js";
import { notice } from "../ui/notice.js";
import { reveal } from "../ui/reveal.js";

type Suggestion = [label: string, act: () => void];

/** What the columns' names and values hint at, and only the user can confirm. */
function suggestionsFor(session: Session): Suggestion[] {
  const { model, table, settings, list } = session;
  const isGuess = session.entries.origin === "guess";
  const [mean] = draftOf(model, table)?.parts ?? [];
  if (!mean) return [];
  const outcome = outcomeColumn(model, table);
  const used = columnsUsed(model, table);
  const found: Suggestion[] = [];
  if (outcome?.role === "rating" && familyNamed(model.family).outcome === "count") {
    const act = () => session.setList(withNewFamily(list, "ordinal", table));
    found.push([`Take ${outcome.name} as ordered categories`, act]);
  }
  for (const { name, type } of table.columns.filter(isGrouping)) {
    const isLine = type === "number" && formOf(mean, name) === "plain";
    if (!isLine && (used.includes(name) || !(isGuess || type === "number") || settings.cluster === name))
      continue;
    found.push([
      `Group by ${name}`,
      () => session.pick(inPart("mean", grouping(mean, termsFor(name, "plain")[0]))),
    ]);
  }
  for (const { name } of table.columns.filter(({ role, values }) => role === "codes" && values)) {
    if (formOf(mean, name) !== "plain") continue;
    found.push([
      `Take ${name} as categories`,
      () => session.pick(inPart("mean", entering(mean, name, "factor"))),
    ]);
  }
  const [time] = likelyTimes(table).filter((column) => column !== outcome);
  if (time && settings.order === undefined && mean.correlated.length === 0) {
    found.push([`Check independence along ${time.name}`, () => session.configure({ order: time.name })]);
  }
  const coordinates = likelyPlace(table);
  if (coordinates && !settings.coordinates && mean.correlated.length === 0) {
    found.push([`Check independence over ${listed(coordinates)}`, () => session.configure({ coordinates })]);
  }
  const { family } = model;
  const predicted =
    isGuess && family !== "ordinal" && likelyColumn("mean", { family, outcome: outcome?.name }, table);
  if (predicted)
    found.push([
      `Check the predictions in ${predicted}`,
      () => session.setList(withOtherSource(list, table)),
    ]);
  return found;
}

function link([label, act]: Suggestion): TemplateResult {
  const take = () => {
    act();
    reveal("fit-heading");
  };
  return html`<button class="link" @click=${take}>${label}</button>`;
}

/** Where the model came from, if not from the user, and what the table suggests for it. */
export function suggestions(session: Session): unknown {
  const { origin } = session.entries;
  if (origin === "blank") {
    return notice(
      "warn",
      "No column looks like a count, a yes or no, or ordered categories. See under Data how the file was read, or name the outcome yourself.",
    );
  }
  const { model, table } = session;
  const used = columnsUsed(model, table);
  const unused = table.columns.map(({ name }) => name).filter((name) => !used.includes(name));
  const guess = html`<span>
    <strong>This model is a guess.</strong> <code class="when-narrow">${model.formula}</code>
    ${unused.length > 0 ? `It leaves out ${listed(unused)}.` : nothing}
  </span>`;
  const links = suggestionsFor(session).map(link);
  if (origin !== "guess" && links.length === 0) return nothing;
  return notice(
    "info",
    html`<div class="row choices">${origin === "guess" ? guess : "Perhaps:"} ${links}</div>`,
  );
}
