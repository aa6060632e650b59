// What the user rules out: `leave`, the columns that no remedy may add or reshape, and the steps of `decline`.
import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { quotedName, suggestion } from "../../base/suggest.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Edit } from "../../contract/edits/types.js";
import { families } from "../../contract/families.js";
import { type Expression, expandTerms, parseTerms, type Terms } from "../../input/formula/index.js";
import type { Table } from "../../input/table/types.js";
import { findColumn } from "../design/frame.js";
import { columnsIn } from "./covariates.js";
import { CHECK_KINDS } from "./registry.js";
import type { Subject } from "./subject.js";
import type { Remedy } from "./types.js";

const groupingsOf = ({ random }: Terms) =>
  random.flatMap(({ group }) => group.map(({ expression }) => expression));

/** What an edit brings into the model. A grouping that it has already is nothing new, nor is the time of an `ar1`. */
function broughtBy({ frame, plan }: Subject, edit: Edit): string[] {
  const text = "by" in edit ? edit.by : edit.kind === "add" ? edit.term : undefined;
  if (text === undefined) return [];
  const columnsOf = (expressions: Expression[]) => expressions.flatMap((each) => columnsIn(frame, each));
  const terms = expandTerms(parseTerms(text));
  const variables = [
    ...[terms, ...terms.random.map((term) => term.terms)].flatMap((each) => each.terms.flat()),
    ...terms.random.flatMap(({ structure }) => (structure?.kind === "spatial" ? structure.axes : [])),
  ];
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

/** Refuses an id that no finding could have, which would decline nothing. */
export function checkDeclined({ columns }: Table, { decline = [] }: Analysis): void {
  const kinds = [...new Set(CHECK_KINDS.map(({ name }) => name))];
  for (const id of decline) {
    const refuseUnless = (noun: string, name: string, known: string[]) => {
      if (known.includes(name)) return;
      const message = `${setting("decline")} names the step ${quotedName(id)}, but there is no ${noun} ${quotedName(name)}.${suggestion(name, known)}`;
      throw new QerdfError("bad-analysis", message, { field: "decline" });
    };
    const [kind, rest = ""] = id.split(/:(.*)/s);
    refuseUnless("kind of step", kind, kinds);
    const known = (kind === "family" ? families : columns).flatMap(({ name }) => name.split(","));
    const names = id.endsWith(":") ? [] : rest.split(",");
    for (const name of names) refuseUnless(kind === "family" ? "family" : "column", name, known);
  }
}

export function isAllowed(subject: Subject, { edits }: Remedy): boolean {
  const leave = leftAlone(subject.frame.table, subject.checked.analysis);
  return (
    leave.length === 0 ||
    edits.every((edit) => !broughtBy(subject, edit).some((name) => leave.includes(name)))
  );
}
