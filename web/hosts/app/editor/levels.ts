import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { familyNamed } from "../../../contract/families.js";
import type { ColumnSummary } from "../../table-worker/summary.js";
import { factorColumns, levelOrder, listedLevels, outcomeColumn, withLevels } from "../draft/columns.js";
import type { Session } from "../state/session.js";
import { choicesOf, fieldError, selectField } from "../ui/fields.js";
import { icon } from "../ui/icons.js";

type Level = string | number;

function levelChoices(values: Level[], automatic: string) {
  const sorted = values.map(String).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return [{ value: undefined, label: automatic }, ...choicesOf(sorted)];
}

function eventField(session: Session, { name }: ColumnSummary, values: Level[]): TemplateResult {
  const reference = listedLevels(session.model, name)?.[0];
  const otherThan = (level: Level) => String(values.find((value) => String(value) !== String(level)));
  return selectField({
    id: "event",
    label: "Event",
    about: "The level whose probability is modelled.",
    error: session.modelError(`levels.${name}`),
    value: reference === undefined ? undefined : otherThan(reference),
    choices: levelChoices(values, "Automatic: yes, 1, or the second level"),
    set: (event) =>
      session.edit(
        withLevels(session.model, name, event === undefined ? undefined : [otherThan(event), event]),
      ),
  });
}

function orderField(session: Session, column: ColumnSummary): TemplateResult {
  const order = levelOrder(session.model, column);
  const set = (levels: Level[]) => session.edit(withLevels(session.model, column.name, levels));
  const unsettled =
    column.type === "text" && (listedLevels(session.model, column.name)?.length ?? 0) < order.length - 1;
  const error = session.modelError("levels");
  const mover = (index: number, step: -1 | 1) => {
    const to = index + step;
    const move = (event: Event) => {
      if (!(to in order)) return;
      const button = event.currentTarget as HTMLElement;
      set(order.with(index, order[to]).with(to, order[index]));
      // Moving a row in the document takes the focus from it.
      requestAnimationFrame(() => button.focus());
    };
    const way = step < 0 ? "up" : "down";
    return html`<button class="quiet" aria-label="Move ${order[index]} ${way}" aria-disabled=${!(to in order)} @click=${move}>
      ${icon(way)}
    </button>`;
  };
  return html`<fieldset class="field level-order">
    <legend>Order, from lowest to highest</legend>
    <ol>
      ${repeat(order, String, (level, index) => html`<li><span>${level}</span>${mover(index, -1)}${mover(index, 1)}</li>`)}
    </ol>
    ${
      unsettled
        ? html`<p class="hint">This is only the order of the file. Rearrange it, or confirm it.</p>
            <button class="primary" @click=${() => set(order)}>Use this order</button>`
        : fieldError("order", error?.field?.endsWith(`levels.${column.name}`) ? error : undefined)
    }
  </fieldset>`;
}

/** Which level is the event of a binary outcome, or how an ordinal one is ordered. For plain numbers that is `rare`. */
export function outcomeLevels(session: Session, { rare }: { rare: boolean }): unknown {
  const { model, table } = session;
  const column = outcomeColumn(model, table);
  const kind = familyNamed(model.family).outcome;
  if (!column?.values) return nothing;
  if (kind === "ordinal") {
    const isPlain = column.type === "number";
    return isPlain === rare ? orderField(session, column) : nothing;
  }
  const isBinary = kind === "binomial" && !model.trials && column.values.length === 2;
  return isBinary && (column.values.join() === "0,1") === rare
    ? eventField(session, column, column.values)
    : nothing;
}

/** A reference level for each column that the model takes as categories. */
export function referenceLevels(session: Session): TemplateResult[] {
  const { model, table } = session;
  const outcome = outcomeColumn(model, table);
  const factors = factorColumns(model, table);
  // A listing for any other column stays in sight, so that it can be taken back.
  const names = new Set([...factors.map(({ name }) => name), ...Object.keys(model.levels ?? {})]);
  if (outcome) names.delete(outcome.name);
  return [...names].map((name, index) => {
    const [first, ...rest] = (listedLevels(model, name) ?? []).map(String);
    const listing = (level: string) => [
      level,
      ...(rest.includes(level) ? [first, ...rest] : rest).filter((other) => other !== level),
    ];
    return selectField<string | undefined>({
      id: `reference-${index}`,
      label: `Reference level of ${name}`,
      error: session.modelError(`levels.${name}`),
      value: first,
      choices: levelChoices(
        factors.find((column) => column.name === name)?.values ?? [],
        "The first in order",
      ),
      set: (level) => session.edit(withLevels(model, name, level === undefined ? undefined : listing(level))),
    });
  });
}
