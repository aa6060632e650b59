import { html, nothing, type TemplateResult } from "lit";
import type { ColumnSummary } from "../../table-worker/summary.js";
import { canGroup } from "../draft/columns.js";
import { EMPTY_PART, type Group, interaction, type Part, termsFor, writeGroup } from "../draft/draft.js";
import { select, selectField } from "../ui/fields.js";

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
function effectsField(part: Part, columns: ColumnSummary[], group: Group, set: (group: Group) => void) {
  const isSlope = (name: string) =>
    columns.some((column) => column.name === name && (column.type === "number" || column.levelCount === 2));
  const slopes = part.terms.filter((term) => term.columns.length === 1 && isSlope(term.columns[0]));
  const options = [
    { effects: EMPTY_PART, label: "Intercept" },
    ...slopes.map((term) => ({
      effects: { ...EMPTY_PART, terms: [term] },
      label: `Intercept and ${term.text}`,
    })),
  ].map(({ effects, label }) => ({ label, group: { ...group, effects, correlated: true } }));
  return select(
    {
      value: writeGroup(group),
      choices: options.map(({ label, group }) => ({ value: writeGroup(group), label })),
      set: (text) => set(options.find((option) => writeGroup(option.group) === text)?.group ?? group),
    },
    { name: `What varies by ${group.by.text}` },
  );
}

/** The random terms of the mean: one line for each, and an empty one for the next. */
export function groupFields(part: Part, columns: ColumnSummary[], set: (part: Part) => void): unknown {
  const { groups } = part;
  const line = (group: Group | undefined, index: number): TemplateResult | typeof nothing => {
    const offered = groupings(columns, groups[index - 1]);
    if (!group && offered.length === 0) return nothing;
    const choose = (text: string | undefined) => {
      if (text === undefined) return set({ ...part, groups: groups.toSpliced(index, 1) });
      const by = offered.find(({ by }) => by.text === text)?.by;
      if (!by) return;
      // As a term too, the column would leave its groups nothing to explain.
      const terms = part.terms.filter(({ columns }) => columns.length > 1 || columns[0] !== by.columns[0]);
      const chosen = { effects: EMPTY_PART, correlated: true, ...group, by };
      set({ ...part, terms, groups: groups.toSpliced(index, 1, chosen) });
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
    const hint =
      groups.length === 0
        ? "Sites, patients or policies with several rows. Each gets a random effect."
        : undefined;
    return html`<div class="group-line">
      ${selectField<string | undefined>({ id: `groups-${index}`, label, hint, ...choosing })}
      ${group ? effectsField(part, columns, group, (to) => set({ ...part, groups: groups.with(index, to) })) : nothing}
    </div>`;
  };
  return [...groups, undefined].map(line);
}
