// What each picker asks of the model editor.
import type { Edit, TermPart } from "../../../contract/edits/types.js";
import {
  exposureOf,
  type Form,
  type Group,
  groupText,
  type Part,
  pickedTerms,
  type Term,
  termsFor,
} from "./draft.js";

/** An edit of whichever part the picker stands for. */
export type Change = { kind: "add" | "remove"; term: string } | { kind: "replace"; term: string; by: string };

export function inPart(part: TermPart, changes: Change[]): Edit[] {
  return changes.map((change) => ({ ...change, part }));
}

export function removing(terms: { text: string }[]): Change[] {
  return terms.map(({ text }) => ({ kind: "remove", term: text }));
}

/** Enters a column in a form, in the place of the form it had. */
export function entering(part: Part, column: string, form: Form): Change[] {
  const [[first, ...rest], wanted] = [pickedTerms(part, column), termsFor(column, form)];
  if (!first) return wanted.map(({ text }) => ({ kind: "add", term: text }));
  const by = wanted.map(({ text }) => text).join(" + ");
  const elsewhere = wanted.filter(({ text }) => text !== first.text);
  return [...removing([...rest, ...elsewhere]), { kind: "replace", term: first.text, by }];
}

/** Takes out every term, slope and grouping that mentions a column. */
export function dropping({ terms, groups, correlated }: Part, column: string): Change[] {
  const mentions = ({ columns }: Term) => columns.includes(column);
  const ofGroup = (group: Group): Change[] => {
    if (mentions(group.by)) return removing([group]);
    const kept = group.slopes.filter((slope) => !mentions(slope));
    if (kept.length === group.slopes.length) return [];
    const plain = groupText(group.by, kept);
    if (groups.some(({ text }) => text === plain)) return removing([group]);
    return [{ kind: "replace", term: group.text, by: plain }];
  };
  return [...removing([...terms, ...correlated].filter(mentions)), ...groups.flatMap(ofGroup)];
}

export function offsetOf(exposure: string): string {
  return `offset(${termsFor(exposure, "log")[0].text})`;
}

export function exposing(part: Part, column: string | undefined): Change[] {
  const old = exposureOf(part);
  const without = old === undefined ? [] : removing([{ text: offsetOf(old) }]);
  if (column === undefined) return without;
  return [...without, ...dropping(part, column), { kind: "add", term: offsetOf(column) }];
}

/** Groups the rows `by` a column, in the place of an `old` grouping. As a term too, it would leave them nothing to explain. */
export function grouping({ terms }: Part, by: Term, old?: Group): Change[] {
  const text = groupText(by, old?.slopes);
  return [
    ...removing(terms.filter(({ columns }) => columns.length === 1 && columns[0] === by.columns[0])),
    old ? { kind: "replace", term: old.text, by: text } : { kind: "add", term: text },
  ];
}
