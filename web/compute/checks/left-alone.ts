// The analysis's `leave`: columns that no remedy may add or reshape.
import type { Analysis } from "../../contract/analysis/types.js";
import type { Edit } from "../../contract/edits/types.js";
import { type Expression, expandTerms, parseTerms, type Terms } from "../../input/formula/index.js";
import type { Table } from "../../input/table/types.js";
import { findColumn } from "../design/frame.js";
import { columnsIn } from "./covariates.js";
import type { Subject } from "./subject.js";
import type { Remedy } from "./types.js";

const groupingsOf = ({ random }: Terms) =>
  random.flatMap(({ group }) => group.map(({ expression }) => expression));

/** What an edit brings into the model. A grouping that it has already is nothing new. */
function broughtBy({ frame, plan }: Subject, edit: Edit): string[] {
  const text = "by" in edit ? edit.by : edit.kind === "add" ? edit.term : undefined;
  if (text === undefined) return [];
  const columnsOf = (expressions: Expression[]) => expressions.flatMap((each) => columnsIn(frame, each));
  const terms = expandTerms(parseTerms(text));
  const variables = [terms, ...terms.random.map((term) => term.terms)].flatMap((each) => each.terms.flat());
  const known = columnsOf([...plan.parts.values()].flatMap(groupingsOf));
  return [
    ...columnsOf(variables.map(({ expression }) => expression)),
    ...columnsOf(groupingsOf(terms)).filter((name) => !known.includes(name)),
  ];
}

/** The columns of `leave`, as the table names them. Refuses one that it lacks, which would protect nothing. */
export function leftAlone(table: Table, { leave = [] }: Analysis): string[] {
  return leave.map((name) => findColumn(table, name, { field: "leave" }).name);
}

export function isAllowed(subject: Subject, { edits }: Remedy): boolean {
  const leave = leftAlone(subject.frame.table, subject.checked.analysis);
  return (
    leave.length === 0 ||
    edits.every((edit) => !broughtBy(subject, edit).some((name) => leave.includes(name)))
  );
}
