import { html, nothing, type TemplateResult } from "lit";
import type { ColumnSummary } from "../../table-worker/summary.js";
import { canGroup, termColumns } from "../draft/columns.js";
import { type Group, groupText, interaction, type Part, termsFor } from "../draft/draft.js";
import { type Change, grouping, inPart, removing } from "../draft/picks.js";
import type { Session } from "../state/session.js";
import { chip } from "../ui/chip.js";
import { select, selectField } from "../ui/fields.js";

const ABOUT = "Sites, patients or policies with several rows. Each gets a random effect.";

const plain = (name: string) => termsFor(name, "plain")[0];

/** The columns, and each within the groups of `outer`. */
function groupings(columns: ColumnSummary[], outer: Group | undefined) {
  const free = columns.filter(canGroup).filter(({ name }) => !outer?.by.columns.includes(name));
  const alone = free.map(({ name }) => ({ by: plain(name), label: name }));
  if (!outer) return alone;
  const within = free.map(({ name }) => ({
    by: interaction([plain(name), outer.by]),
    label: `${name} within ${outer.by.columns.join(" within ")}`,
  }));
  return [...alone, ...within];
}

/** What may vary between the groups: the level alone, or with the slope of one term. */
function effectsField(part: Part, columns: ColumnSummary[], group: Group, set: (changes: Change[]) => void) {
  const isSlope = (name: string) =>
    columns.some((column) => column.name === name && (column.type === "number" || column.levelCount === 2));
  const slopes = part.terms.filter((term) => term.columns.length === 1 && isSlope(term.columns[0]));
  return select(
    {
      value: group.text,
      choices: [
        { value: groupText(group.by), label: "Intercept" },
        ...slopes.map((term) => ({
          value: groupText(group.by, [term]),
          label: `Intercept and ${term.text}`,
        })),
      ],
      set: (by) => set([{ kind: "replace", term: group.text, by }]),
    },
    { name: `What varies by ${group.by.text}` },
  );
}

/** The random terms of the mean: one line for each, and an empty one for the next. */
export function groupFields(session: Session, part: Part): unknown {
  const columns = termColumns(session.model, session.table);
  const set = (changes: Change[]) => session.pick(inPart("mean", changes));
  const { groups } = part;
  const line = (group: Group | undefined, index: number): TemplateResult | typeof nothing => {
    const offered = groupings(columns, groups[index - 1]);
    if (!group && offered.length === 0) return nothing;
    const choose = (text: string | undefined) => {
      const by = offered.find(({ by }) => by.text === text)?.by;
      if (by) set(grouping(part, by, group));
      else if (group && text === undefined) set(removing([group]));
    };
    const choosing = {
      value: group?.by.text,
      choices: [
        { value: undefined, label: "None" },
        ...offered.map(({ by, label }) => ({ value: by.text, label })),
      ],
      set: choose,
    };
    const label = index === 0 ? "Groups" : index === 1 ? "Further groups" : `Further groups ${index}`;
    return html`<div class="group-line">
      ${selectField<string | undefined>({ id: `groups-${index}`, label, about: ABOUT, ...choosing })}
      ${group ? effectsField(part, columns, group, set) : nothing}
    </div>`;
  };
  const correlated = part.correlated.map((term) =>
    chip(term.text, () => {
      set(removing([term]));
      document.getElementById("formula")?.focus();
    }),
  );
  return [
    [...groups, undefined].map(line),
    correlated.length > 0 ? html`<div class="row">${correlated}</div>` : nothing,
  ];
}
