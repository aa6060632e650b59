// Columns that a model may take for what they are not.

import { setting } from "../../base/settings.js";
import { COMMON_SUCCESS } from "../../base/thresholds/columns.js";
import type { Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/format.js";
import { loggedIn } from "../../input/formula/functions.js";
import { type Role, roleOf } from "../../input/table/roles.js";
import type { Binding } from "./binding.js";
import { variablesOf } from "./plan.js";
import { bareColumn } from "./written.js";

const ADVICE: Partial<Record<Role, (name: string) => string>> = {
  codes: (name) =>
    `${name} looks like codes, but is fitted as a straight line in their numbers. If they only name groups, write factor(${name}), or (1 | ${name}) for many.`,
  "row-number": (name) =>
    `${name} looks like the rows' number, and is fitted as a straight line. Unless it is a time, take it out.`,
  dates: (name) =>
    `${name} looks like dates, but is fitted as a straight line in their digits. For its days, write as.Date(${name}).`,
};

function codeNotes({ frame, plan }: Binding): Note[] {
  return [...new Set(variablesOf(plan).map(({ expression }) => bareColumn(frame, expression)))].flatMap(
    (column) => {
      const role = column && roleOf(column);
      const message = role && ADVICE[role]?.(quoteName(column.name));
      return message ? [{ code: "codes-as-numbers", message }] : [];
    },
  );
}

/** Counts that never pass their exposure, a whole number, though they come near it. */
function successNotes({ frame, plan }: Binding, y: Float64Array): Note[] {
  const [offset, ...others] = plan.parts.get("mean")?.offsets ?? [];
  if (plan.family.outcome !== "count" || !offset || others.length > 0) return [];
  const logged = loggedIn(offset.expression);
  const [outcome, exposure] = [plan.outcome.expression, logged].map(
    (each) => each && bareColumn(frame, each),
  );
  if (!outcome || !exposure || exposure.type !== "number") return [];
  const trials = frame.values(exposure);
  let [successes, total, most] = [0, 0, 0];
  for (let i = 0; i < y.length; i++) {
    if (y[i] > trials[i] || !Number.isInteger(trials[i])) return [];
    successes += y[i];
    total += trials[i];
    most = Math.max(most, y[i]);
  }
  if (most < 2 || successes < COMMON_SUCCESS * total) return [];
  const [k, n] = [quoteName(outcome.name), quoteName(exposure.name)];
  const message = `${k} is never above ${n}, and is ${Math.round((100 * successes) / total)}% of it over all. If it counts successes out of ${n}, it varies less than a count would: make cbind(${k}, ${n} - ${k}) the outcome, with no offset, and set ${setting("family")} to binomial.`;
  return [{ code: "successes-as-counts", message }];
}

export function mistakenColumnNotes(binding: Binding, y: Float64Array): Note[] {
  return [...codeNotes(binding), ...successNotes(binding, y)];
}
