import { html, nothing, type TemplateResult } from "lit";
import { quoteName } from "../../../input/formula/format.js";
import type { ColumnSummary } from "../../table-worker/summary.js";
import { canGroup, columnNamed, draftOf } from "../draft/columns.js";
import { readPart } from "../draft/draft.js";
import { isEditable } from "../draft/edits.js";
import { isGrouping, likelyPlace, likelyTimes } from "../draft/roles.js";
import { runsChecks } from "../state/entries.js";
import type { Session } from "../state/session.js";
import { disclosure, foldTitle } from "../ui/disclosure.js";
import { type Choice, optionalColumn, selectField } from "../ui/fields.js";
import { PageElement } from "../ui/page-element.js";
import { LABELS } from "../ui/page-words.js";
import { groupFields } from "./groups.js";

/** The columns, with the likely ones first. */
function suggested(columns: ColumnSummary[], likely: ColumnSummary[]): Choice<string | undefined>[] {
  if (likely.length === 0) return optionalColumn(columns);
  const others = columns.filter((column) => !likely.includes(column));
  const within =
    (group: string) =>
    ({ name }: ColumnSummary) => ({ value: name, label: name, group });
  return [...optionalColumn([]), ...likely.map(within("Likely")), ...others.map(within("Other columns"))];
}

/** A cluster is one column, or one within another, as in `site:plot`. */
function clusterFields(session: Session): TemplateResult {
  const { table } = session;
  const { cluster } = session.settings;
  const names = table.columns.map(({ name }) => name);
  const pair = columnNamed(table, cluster)
    ? undefined
    : readPart(cluster && `~ ${cluster}`, names)?.terms[0]?.columns;
  const [outer, inner] = pair?.length === 2 ? pair : [undefined, cluster];
  const set = (inner?: string, outer?: string) =>
    session.configure({
      cluster:
        inner === undefined || outer === undefined || outer === inner
          ? inner
          : [outer, inner].map(quoteName).join(":"),
    });
  const columns = table.columns.filter(canGroup);
  const others = columns.filter(({ name }) => name !== inner);
  const within = selectField({
    id: "cluster-within",
    label: "Within",
    about: "For labels that are used again, such as plot 1 of each site.",
    value: outer,
    choices: optionalColumn(others),
    set: (name) => set(inner, name),
  });
  return html`<div class="group-line">
    ${selectField({
      id: "cluster",
      label: LABELS.cluster,
      about: "Rows of one site, patient or policy.",
      error: session.settingError("cluster"),
      value: inner,
      choices: suggested(columns, columns.filter(isGrouping)),
      set: (name) => set(name, outer),
    })}
    ${inner !== undefined && others.length > 0 ? within : nothing}
  </div>`;
}

/** A place is two columns. The first that is chosen waits here for the second. */
export class PlacePicker extends PageElement {
  static override properties = {
    session: { attribute: false, hasChanged: () => true },
    half: { state: true },
  };

  session!: Session;
  private half: (string | undefined)[] = [undefined, undefined];

  protected override render(): TemplateResult {
    const { session } = this;
    const { coordinates } = session.settings;
    const chosen = coordinates ?? this.half;
    const likely = likelyPlace(session.table) ?? [];
    const numbers = session.table.columns.filter(({ type }) => type === "number");
    const field = (label: string, side: number) =>
      selectField({
        id: `coordinates-${side}`,
        label,
        error: side === 0 ? session.settingError("coordinates") : undefined,
        value: chosen[side],
        choices: suggested(
          numbers,
          numbers.filter(({ name }) => name === likely[side]),
        ),
        set: (name) => {
          const pair = (chosen as (string | undefined)[]).with(side, name);
          const whole = pair.includes(undefined) ? undefined : (pair as string[]);
          this.half = whole ? [undefined, undefined] : pair;
          if (whole ?? coordinates) session.configure({ coordinates: whole });
        },
      });
    return html`<div class="group-line">${[`${LABELS.coordinates}: east`, `${LABELS.coordinates}: north`].map(field)}</div>`;
  }
}

customElements.define("qerdf-place-picker", PlacePicker);

/** How rows belong together: as the model has it, and as it is to be checked. Unless a column is named, independence is assumed. */
export function independenceFields(session: Session): TemplateResult {
  const { model, settings, table } = session;
  const [mean] = (isEditable(model, table) && draftOf(model, table)?.parts) || [];
  const { cluster, order, coordinates = [] } = settings;
  const named = [cluster, order, ...coordinates].filter((name) => name !== undefined).join(", ");
  return disclosure(
    foldTitle("Independence and groups", named && `${runsChecks(settings) ? "" : "not "}checked by ${named}`),
    html`${mean ? groupFields(session, mean) : nothing}
      <p class="hint">Name what else may make rows resemble each other, and that is checked and mended too.</p>
      ${clusterFields(session)}
      ${selectField({
        id: "order",
        label: LABELS.order,
        about: "Numbers or dates.",
        error: session.settingError("order"),
        value: order,
        choices: suggested(table.columns, likelyTimes(table)),
        set: (name) => session.configure({ order: name }),
      })}
      <qerdf-place-picker .session=${session}></qerdf-place-picker>`,
    !!mean?.groups.length ||
      !!mean?.correlated.length ||
      (["cluster", "order", "coordinates"] as const).some((key) => session.settingError(key)),
  );
}
