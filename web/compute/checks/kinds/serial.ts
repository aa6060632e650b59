// Whether rows that are close in the analysis's order resemble each other.

import { fewValues } from "../../../base/few-values.js";
import type { Edit } from "../../../contract/edits/types.js";
import { quoteName } from "../../../input/formula/index.js";
import { findColumn } from "../../design/frame.js";
import { groupsOfColumn } from "../../design/random-groups.js";
import { timesOf } from "../../design/times.js";
import { dateText } from "../../design/values/dates.js";
import { bandAxis } from "../../results/axes.js";
import type { CheckKind, Remedy } from "../types.js";

const MOST_BANDS = 30;
/** The trends that are tried as a remedy, by their number of coefficients. */
const TRENDS = [3, 8, 20];

export const serial: CheckKind = {
  name: "serial",
  group: "dependence",
  aspect: "independence",
  cause: (column) => `Rows close in ${column} resemble each other`,
  trials(subject) {
    const { frame, checked, covariates } = subject;
    const { order, cluster } = checked.analysis;
    if (order === undefined) return [];
    const column = findColumn(frame.table, order, { field: "order" });
    const { name } = column;
    const times = timesOf(frame, column, "order");
    const groups =
      cluster === undefined ? undefined : groupsOfColumn(frame, findColumn(frame.table, cluster, {})).codes;
    const variable = column.type === "number" ? quoteName(name) : `as.Date(${quoteName(name)})`;
    const trend = (df: number): Remedy => {
      const spline = `ns(${variable}, ${df})`;
      const edit: Edit = covariates.some(({ label }) => label === variable)
        ? { kind: "replace", part: "mean", term: variable, by: spline }
        : { kind: "add", part: "mean", term: spline };
      return subject.remedy([edit], {
        action: `Add a smooth trend in ${name}`,
        noun: "A smooth trend may take up only part of that. It",
      });
    };
    return [
      {
        kind: "serial",
        columns: [name],
        name: `dependence along ${name}`,
        screen: (probe) => probe.serialTest(times, groups),
        remedies: () =>
          times.includes(Number.NaN) ? [] : TRENDS.filter((df) => !fewValues(times, 2 * df)).map(trend),
        evidence: () => ({
          axis:
            column.type === "text"
              ? { ...bandAxis(name, times, MOST_BANDS, dateText), centres: null }
              : bandAxis(name, times, MOST_BANDS),
        }),
        describe: () =>
          `Rows that are close in ${name}${cluster === undefined ? "" : `, within one ${cluster},`} resemble each other, so standard errors are too small.`,
      },
    ];
  },
};
